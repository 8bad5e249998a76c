// A schedule as days and times. What is stored is cron, which can also be typed.
import { get, path } from '../api.js';
import { card, field, fill, folded, h, row, siteTime, soft } from '../dom.js';

const DAYS = ['MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT', 'SUN'];

/** One expression for each minute that the times use, since cron would otherwise pair every hour with every minute. */
function toCron(days, times) {
  const starts = times.filter(Boolean).map(time => time.split(':').map(Number));
  return days.length === 0 ? '' : [...Map.groupBy(starts, ([, minute]) => minute)]
    .map(([minute, group]) => `${minute} ${[...new Set(group.map(([hour]) => hour))].join(',')} * * ${days.length === 7 ? '*' : days.join(',')}`).join('; ');
}

/** Null for cron that says more than days and times can. */
function fromCron(cron) {
  const parts = cron.split(';').map(part => /^(\d+) ([\d,]+) \* \* (\*|[A-Z,]+)$/.exec(part.trim()));
  if (parts.some(part => part?.[3] === undefined || part[3] !== parts[0][3])) return null;
  const times = parts.flatMap(([, minute, hours]) => hours.split(',').map(hour => `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`));
  return { days: parts[0][3] === '*' ? DAYS : parts[0][3].split(','), times: times.sort() };
}

/** Its one named field is the schedule. The zone is asked for, since it may have been changed beside it. */
export function scheduleCard(site, zone) {
  if (site.shifts.length > 0) return card('Shifts', site.shifts.map(({ id, days, start, end }) => h('p', null, `${id}: ${start} to ${end} on ${days.join(', ')}`)), soft('Import a shifts table to change them.'));
  const cron = h('input', { name: 'schedule', value: site.schedule, onchange: () => showPicked() });
  const days = DAYS.map(day => h('input', { type: 'checkbox', value: day, onchange: () => write() }));
  const times = row();
  const next = h('div', { 'aria-live': 'polite' });
  const timeField = value => h('input', { type: 'time', value, 'aria-label': 'Start of a round', onchange: () => write() });
  const addTime = h('button', { type: 'button', onclick: () => addTime.before(timeField('')) }, 'Add a time');
  const advanced = folded('cron', 'As cron', field('Schedule', cron, 'Five fields, such as 0 18-21 * * *. Separate several with a semicolon.'));

  function write() {
    cron.value = toCron(days.filter(day => day.checked).map(day => day.value), [...times.querySelectorAll('input')].map(time => time.value));
    showNext();
  }

  function showPicked() {
    const picked = cron.value ? fromCron(cron.value) : { days: [], times: ['09:00'] };
    advanced.open ||= !picked;
    days.forEach(day => { day.checked = picked?.days.includes(day.value); });
    fill(times, (picked?.times ?? ['']).map(timeField), addTime);
    showNext();
  }

  async function showNext() {
    const asked = cron.value;
    const text = !asked ? 'With no days, you open each round yourself.'
      : await get(path`/sites/${site.id}/next-rounds?schedule=${asked}&timeZone=${zone() || 'UTC'}`)
        .then(({ starts }) => (starts.length > 0 ? `Next rounds: ${starts.map(start => siteTime(start, 'full')).join('; ')}.` : 'No round would ever start.'), failure => failure.message);
    if (asked === cron.value) fill(next, soft(text));
  }

  showPicked();
  return card('Schedule', row(days.map(day => h('label.check', null, day, day.value[0] + day.value.slice(1).toLowerCase()))), times, next, advanced);
}
