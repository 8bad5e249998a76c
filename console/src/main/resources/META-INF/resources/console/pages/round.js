import { get, patch, path, post } from '../api.js';
import { apart, badge, card, count, figures, h, heading, money, notice, number, outsideLink, percent, prose, soft, sum, table, words } from '../dom.js';
import { timeAt } from '../operator.js';
import { action, live, toast } from '../shell.js';
import { link, state } from './parts.js';
import { plotCard } from './plot.js';
import { decidedTable, reviewCard } from './reviews.js';

const isOver = round => ['SETTLED', 'CANCELLED'].includes(round.phase);
const isOpen = review => review.state === 'OPEN';
const tasksOf = jobs => jobs.map(job => job.task).join(', ');
const rewardOf = jobs => money(sum(jobs, job => job.reward));

export function roundPage(id) {
  const at = path`/rounds/${id}`;
  return live(() => get(at), (round, refresh) => [
    heading(`Round of ${timeAt(round.site, round.startsAt)}`, [link('sites', round.site), round.deadline && ` · this step ends by ${timeAt(round.site, round.deadline)}`],
      state(round.phase),
      !isOver(round) && action('Cancel round', async () => confirm('Cancel this round? Workers who are already assigned are paid.') && post(`${at}/cancel`)),
      round.phase === 'SETTLED' && action('Exclude from learning', () => patch(path`/sites/${round.site}/past-rounds`, { startsAt: round.startsAt, counted: false })
        .then(() => toast("Excluded. The site's page can bring it back."))),
      round.phase === 'CHECK_IN' && action('Close check-in', () => post(`${at}/close-check-in`).then(refresh), 'primary')),
    round.shadow && notice('live', 'This is a shadow round. No worker hears of it, no offer is sent, and nobody is paid.'),
    round.checkInDisrupted && notice('warn', 'An outage took some of the check-in, so nobody is held absent from this round.'),
    figures(
      ['Checked in', number(round.totals.present), `${round.events.late} late, ${round.events.rejected} rejected events`],
      ['Assigned', number(round.assignments.length), `${round.assignments.filter(work => work.offer == null).length} by contract`],
      ['Tasks covered', `${round.totals.covered} of ${round.totals.tasks}`, 'by completed work'],
      isOver(round) ? ['Paid', money(round.totals.paid, round.totals.currency), count(round.payments.length, 'payment')]
        : ['Committed', money(sum(round.tasks, task => task.committed), round.totals.currency), `${money(sum(round.tasks, task => task.reserved))} held for offers`]),
    round.reviews.filter(isOpen).map(review => reviewCard(review, refresh)),
    card('Tasks', table(round.tasks, [
      ['Task', task => task.task],
      ['Target', task => number(task.qualityTarget), 'number'],
      ['From contracts', task => number(task.contractQuality), 'number'],
      ['Assigned', task => number(task.assignedQuality), 'number'],
      ['Delivered', task => number(task.deliveredQuality), 'number'],
      ['Committed', task => `${money(task.committed)} of ${money(task.budget)}`, 'number'],
      ['Standing', task => standing(task, round)],
    ])),
    plotCard(round),
    round.offers.length > 0 && soft(tally(round.offerTally)),
    round.waves.map(wave => waveCard(wave, round.offers.filter(offer => offer.wave === wave.decision.wave))),
    (round.phase !== 'CHECK_IN' || round.withdrawn.length > 0) && card('Assignments', table([...round.assignments, ...round.standby, ...round.withdrawn], [
      ['Worker', work => link('workers', work.worker)],
      ['Task', work => tasksOf(work.jobs)],
      ['By', work => (work.offer == null ? 'Contract' : 'Offer')],
      ['Pay', work => rewardOf(work.jobs), 'number'],
      ['State', work => state(stateOf(work, round))],
      ['Proof', work => [prose(work.note), outsideLink(work.link)], 'prose'],
    ], 'Nobody is assigned.'), round.staff.map(shift => soft(`${shift.count} of the site's staff on ${shift.task}, for ${money(shift.cost)}`))),
    !round.reviews.every(isOpen) && card('Decided reviews', decidedTable(round.reviews.filter(review => !isOpen(review)), refresh)),
    card('Check-ins', table(round.attendees, [
      ['Worker', attendee => link('workers', attendee.worker)],
      ['Workload', attendee => number(attendee.workload), 'number'],
    ], round.phase === 'CHECK_IN' ? ['Nobody yet. Workers check in from their app, or from the ', h('a', { href: 'worker.html', target: '_blank' }, "worker's page"), '.'] : 'Nobody came.')),
  ], { millis: 500, done: isOver });
}

const tally = ({ offers, hires, offersPerHire, accepted, withdrawn, withdrawnShare }) => [
  `${count(offers, 'offer')} led to ${count(hires, 'hire')}${hires > 0 ? `, which is ${number(offersPerHire)} for each` : ''}.`,
  accepted > 0 && ` Of ${accepted} accepted, ${withdrawn} (${percent(withdrawnShare)}) had been withdrawn.`,
];

function stateOf(work, round) {
  const review = round.reviews.find(({ worker, kind, state }) => worker === work.worker && kind.endsWith('COMPLETION') && state !== 'APPROVED');
  if (round.withdrawn.includes(work)) return 'WITHDRAWN';
  if (round.standby.includes(work)) return 'STANDBY';
  if (review) return isOpen(review) ? 'IN_REVIEW' : 'REJECTED';
  if (work.deliveredQuality != null) return 'COMPLETED';
  return round.phase === 'SETTLED' ? 'NO_SHOW' : 'ASSIGNED';
}

function standing(task, round) {
  const missing = task.qualityTarget - (isOver(round) ? task.deliveredQuality : task.assignedQuality);
  if (round.phase === 'CHECK_IN') return badge('Known at the cut-off');
  if (task.covered) return badge('Covered', 'good');
  return missing > 1e-9 ? badge(`Short by ${number(missing)}`, isOver(round) ? 'bad' : 'warn') : badge('Staffed', 'live');
}

function waveCard({ decision, forecasts }, offers) {
  return card(
    apart(h('h2', null, `Wave ${decision.wave}`),
      soft(`${words(decision.policy)} · ${count(decision.candidates, 'candidate')} · model ${decision.modelVersion} · decided in ${decision.solveMillis} ms`)),
    decision.fallback && notice('warn', `The fallback decided this wave. ${decision.fallback}`),
    decision.staleModel && notice('warn', 'The behaviour service was away, so its last known model was used.'),
    forecasts.filter(gap => gap.cause).map(gap => notice('warn', `${gap.task} stays open. ${gap.cause}`)),
    forecasts.length > 0 && soft(`Gaps: ${forecasts.map(gap => `${gap.task} lacked ${number(gap.missingQuality)}, with a ${percent(gap.coverProbability)} chance to close`).join('; ')}.`),
    table(offers, [
      ['Worker', offer => link('workers', offer.proposal.worker)],
      ['Task', offer => tasksOf(offer.proposal.jobs)],
      ['Reward', offer => rewardOf(offer.proposal.jobs), 'number'],
      ['Chance of yes', offer => percent(offer.proposal.acceptance), 'number'],
      ['State', offer => state(offer.state)],
      ['Why', offer => offer.proposal.reason, 'prose'],
    ], 'No offer could help: no worker was free or likely to accept, or too little budget was left.'));
}
