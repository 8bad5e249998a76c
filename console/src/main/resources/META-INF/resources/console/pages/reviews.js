import { get, path, post } from '../api.js';
import { apart, card, empty, field, h, heading, money, number, outsideLink, prose, row, soft, table, time } from '../dom.js';
import { timeAt } from '../operator.js';
import { action, live, toast } from '../shell.js';
import { link, reviewTitle, state } from './parts.js';

export function reviewsPage() {
  return live(() => Promise.all([get('/reviews?limit=50'), get('/reviews?all=true&limit=200')]), ([open, latest], refresh) => [
    heading('Reviews', 'Oldest first. An approval pays the agreed price, once.'),
    open.items.map(review => reviewCard(review, refresh)),
    open.items.length === 0 && card(null, empty('Nothing awaits a review.')),
    open.next && soft('More follow as you decide these.'),
    card('Decided lately', decidedTable(latest.items.filter(review => review.state !== 'OPEN'), refresh)),
  ], { millis: 2000 });
}

export function reviewCard(review, refresh) {
  const note = h('input', { name: 'note', maxlength: 1000 });
  const decide = verb => post(path`/reviews/${review.id}/${verb}`, { note: note.value }).then(refresh);
  const reject = () => (note.value.trim() ? decide('reject') : (toast('Give a reason first. The worker will see it.'), note.focus()));
  return h('section.card', { 'data-key': review.id },
    apart(h('h2', null, reviewTitle(review), ' · ', link('workers', review.worker)), review.kind !== 'CHECK_IN' && h('strong', null, money(review.amount, review.currency))),
    soft(link('sites', review.site), ' · ', link('rounds', review.round, timeAt(review.site, review.startsAt)), review.tasks.length > 0 && ` · ${review.tasks.join(', ')}`,
      review.quality != null && ` · quality ${number(review.quality)}`),
    prose(review.note),
    outsideLink(review.link),
    soft(explanation(review)),
    field('Reason, which the worker sees', note),
    row(action('Reject', reject), action('Approve', () => decide('approve'), 'primary')));
}

function explanation({ kind, distance, approvesAt, amount }) {
  if (kind === 'CHECK_IN') {
    return `${distance == null ? 'It came with no position.' : `It came from ${number(distance)} km away.`} Approve before check-in closes, and the worker gets its work. Later, that only counts it as present, and any pay needs its dispute.`;
  }
  if (approvesAt) return `It is approved at ${time(approvesAt)} if nobody decides.`;
  return amount > 0 ? 'It stays open until you decide.' : 'An approval counts the worker as present, and pays nothing more. To pay, add an adjustment.';
}

export const decidedTable = (reviews, refresh) => table(reviews, [
  ['Worker', review => link('workers', review.worker)],
  ['About', review => link('rounds', review.round, reviewTitle(review))],
  ['Decision', review => state(review.state)],
  ['By', review => `${review.decidedBy ?? 'Crewcast'}, ${time(review.decidedAt)}`],
  ['Reason', review => review.reason, 'prose'],
  ['', review => review.state === 'REJECTED' && action('Approve after all', () => reverse(review).then(refresh), 'quiet'), 'number'],
], 'None yet.');

async function reverse({ id, amount, currency }) {
  if (confirm(`Approve this after all? It pays ${money(amount, currency)}, and is final.`)) await post(path`/reviews/${id}/approve`, { reverse: true });
}
