// Pieces that several pages show.
import { path } from '../api.js';
import { badge, count, h, money, number, table, time, words } from '../dom.js';

const TONES = {
  good: ['SETTLED', 'SIGNED', 'ACCEPTED', 'PAID', 'COMPLETED'],
  live: ['CHECK_IN', 'RECRUITING', 'WORKING', 'QUEUED', 'RUNNING', 'READY', 'OPEN', 'APPLIED', 'ASSIGNED'],
  warn: ['EXPIRED', 'DECLINED'],
  bad: ['FAILED', 'NO_SHOW'],
};

export const state = name => badge(words(name).replace('Check in', 'Check-in'), Object.keys(TONES).find(tone => TONES[tone].includes(name)));
export const link = (kind, id, text = id) => h('a', { href: `#/${kind}${path`/${id}`}` }, text);
export const go = (kind, id) => { location.hash = `#/${kind}${path`/${id}`}`; };

export const contractTask = ({ task, tasks }) => {
  const pooled = Object.keys(tasks);
  return task ?? `Pool: ${pooled.length > 3 ? count(pooled.length, 'task') : pooled.join(', ')}`;
};
export const contractTerm = ({ from, until }) => (until ? `${from} to ${until}` : 'No end');

export const roundsTable = (rounds, whenEmpty) => table(rounds, [
  ['Starts', round => link('rounds', round.id, time(round.startsAt))],
  ['Site', round => link('sites', round.site)],
  ['Phase', round => state(round.phase)],
  ['Present', round => number(round.totals.present), 'number'],
  ['Offers', round => number(round.totals.offers), 'number'],
  ['Covered', round => `${round.totals.covered} of ${round.totals.tasks}`, 'number'],
  ['Paid', round => money(round.totals.paid, round.totals.currency), 'number'],
], whenEmpty);

export const paymentsTable = (lines, whenEmpty) => table(lines, [
  ['Line', line => String(line.id), 'number'],
  ['Paid', line => link('rounds', line.round, time(line.paidAt))],
  ['Site', line => link('sites', line.site)],
  ['Task', line => line.task],
  ['Worker', line => (line.worker ? link('workers', line.worker) : 'Staff')],
  ['For', line => [words(line.kind), line.note && `: ${line.note}`]],
  ['Amount', line => money(line.amount, line.currency), 'number'],
], whenEmpty);

export function promiseBadge(promise) {
  if (!promise) return badge('No plan yet');
  if (promise.alert) return badge('Needs attention', 'bad');
  if (promise.voided) return badge('Needs a new plan', 'warn');
  if (promise.drifted) return badge('Drifted', 'bad');
  return promise.guaranteed ? badge('Holding', 'good') : badge('Not guaranteed', 'warn');
}
