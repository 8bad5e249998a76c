// What is owed and paid, and the work behind it.
import { get, list } from '../api.js';
import { amounts, apart, card, day, empty, figures, h, heading, money, notice, prose, row, soft, time } from '../dom.js';
import { state } from '../pages/parts.js';
import { action } from '../shell.js';
import { disputeForm, hours, titleOf, whyThisPrice } from './cards.js';
import { livePage, report } from './line.js';

/** In the API, PAID means that the pay is in the ledger. Here it would be taken for money in the bank. */
const SHOWN_AS = { PAID: 'EARNED' };

export const payPage = () => livePage(
  () => Promise.all([get('/me/earnings?limit=1'), get('/me/assignments?all=true&limit=30'), get('/me/reviews'), list('/me/earnings')]),
  ([earnings, assignments, reviews, lines]) => [
    heading('Pay'),
    figures(['Owed to you', amounts(earnings.owed)], ['Paid out', amounts(earnings.paidOut)]),
    Object.keys(earnings.carried).length > 0 && notice('warn', `Corrections have left you at ${amounts(earnings.carried)}. That is set against your next payout.`),
    lines.filter(line => line.kind === 'ADJUSTMENT').slice(-10).toReversed().map(adjustmentCard),
    assignments.items.map(work => workCard(work, reviews.items.filter(review => review.round === work.round && review.kind !== 'CHECK_IN'))),
    assignments.items.length === 0 && card(null, empty('You have had no work yet.')),
  ]);

const adjustmentCard = line => card(apart(h('h2', null, 'Correction'), h('strong', null, money(line.amount, line.currency))),
  soft(`${line.site} · work of ${day(line.workDay)}${line.carried ? ' · carried to a later payout' : ''}`), prose(line.note));

function workCard(work, reviews) {
  const inReview = reviews.some(review => review.state === 'OPEN');
  return card(apart(h('h2', null, titleOf(work)), state(inReview ? 'IN_REVIEW' : SHOWN_AS[work.state] ?? work.state)),
    soft(`${work.site} · ${hours(work) ?? time(work.startsAt)} · ${money(work.reward, work.currency)}`),
    reviews.filter(review => review.state === 'REJECTED').map(review => h('p.written', null, `Not accepted: ${review.reason}`)),
    whyThisPrice(work.round, work),
    work.state === 'NO_SHOW' && reviews.length === 0 && row(action('I did this work', () => report('completion', work, {}))),
    !inReview && !['ASSIGNED', 'STANDBY'].includes(work.state) && disputeForm(work));
}
