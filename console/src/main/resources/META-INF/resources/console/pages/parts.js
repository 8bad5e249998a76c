// Pieces that several pages show.
import { path } from '../api.js';
import { badge, count, day, field, h, money, number, select, table, words } from '../dom.js';
import { timeAt, workerName } from '../operator.js';

const TONES = {
  good: ['SETTLED', 'SIGNED', 'ACCEPTED', 'PAID', 'COMPLETED', 'APPROVED', 'DELIVERED'],
  live: ['CHECK_IN', 'RECRUITING', 'WORKING', 'QUEUED', 'RUNNING', 'READY', 'OPEN', 'APPLIED', 'ASSIGNED', 'PENDING', 'IN_REVIEW'],
  warn: ['EXPIRED', 'DECLINED', 'TO_PAY'],
  bad: ['FAILED', 'NO_SHOW', 'REJECTED', 'DISABLED'],
};

export const state = name => badge(words(name).replace('Check in', 'Check-in'), Object.keys(TONES).find(tone => TONES[tone].includes(name)));
export const link = (kind, id, text = kind === 'workers' ? workerName(id) : id) =>
  h('a', { href: `#/${kind}${path`/${id}`}`, title: kind === 'workers' && id }, text);
export const go = (kind, id) => { location.hash = `#/${kind}${path`/${id}`}`; };

export const siteField = sites => field('Site', select({ name: 'site' }, [['', 'All sites'], ...sites.map(site => [site.id, site.id])]));

export const reviewTitle = ({ kind }) =>
  ({ CHECK_IN: 'Doubted check-in', COMPLETION: 'Completion', LATE_COMPLETION: 'Late completion', DISPUTE: 'Dispute' })[kind];

export const contractTask = ({ task, tasks }) => {
  const pooled = Object.keys(tasks);
  return task ?? `Pool: ${pooled.length > 3 ? count(pooled.length, 'task') : pooled.join(', ')}`;
};
export const contractTerm = ({ from, until }) => (until ? `${from} to ${until}` : 'No end');

export const roundsTable = (rounds, whenEmpty) => table(rounds, [
  ['Starts', round => link('rounds', round.id, timeAt(round.site, round.startsAt))],
  ['Site', round => link('sites', round.site)],
  ['Phase', round => state(round.phase)],
  ['Present', round => number(round.totals.present), 'number'],
  ['Offers', round => number(round.totals.offers), 'number'],
  ['Covered', round => `${round.totals.covered} of ${round.totals.tasks}`, 'number'],
  ['Paid', round => money(round.totals.paid, round.totals.currency), 'number'],
], whenEmpty);

export const paymentsTable = (lines, whenEmpty) => table(lines, [
  ['Line', line => String(line.id), 'number'],
  ['Work of', line => link('rounds', line.round, day(line.workDay))],
  ['Site', line => link('sites', line.site)],
  ['Task', line => line.task],
  ['Worker', line => (line.worker ? link('workers', line.worker) : 'Staff')],
  ['For', line => [words(line.kind), line.note && `: ${line.note}`]],
  ['Amount', line => money(line.amount, line.currency), 'number'],
  ['Pay run', line => (line.payRun ? link('pay-runs', line.payRun, 'Show') : 'Not yet')],
], whenEmpty);

export function promiseBadge(promise) {
  if (!promise) return badge('No plan yet');
  if (promise.alert) return badge('Needs attention', 'bad');
  if (promise.voided) return badge('Needs a new plan', 'warn');
  if (promise.drifted) return badge('Drifted', 'bad');
  return promise.guaranteed ? badge('Holding', 'good') : badge('Not guaranteed', 'warn');
}
