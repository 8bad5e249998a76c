// What a worker can act on at this moment.
import { get, list } from '../api.js';
import { amounts, apart, badge, card, empty, field, fill, folded, h, heading, money, notice, prose, row, siteTime, soft } from '../dom.js';
import { reviewTitle } from '../pages/parts.js';
import { action, live, toast } from '../shell.js';
import { contractCard, hours, proofFields, titleOf, whyThisPrice } from './cards.js';
import { livePage, me, news, report } from './line.js';

let clockError = 0;

export function nowPage() {
  const seen = `news-seen/${me()}`;
  const load = async () => [
    ...await Promise.all([list('/me/offers'), list('/me/assignments'), list('/me/rounds'), get('/me/earnings?limit=1')]),
    news.filter(item => item.id > Number(localStorage.getItem(seen)) && headline(item)).slice(-5),
  ];
  const contracts = contractsToAnswer();
  return livePage(load, ([offers, assignments, rounds, earnings, unread], refresh) => {
    clockError = Date.parse(earnings.serverTime) - Date.now();
    const engaged = new Set([...offers, ...assignments].map(item => item.round));
    const waiting = rounds.filter(round => !engaged.has(round.id) && !round.withdrawn && (round.phase === 'CHECK_IN' || round.checkedIn));
    return [
      heading(me(), `Earned so far: ${amounts(earnings.totals, 'nothing yet')}`),
      offers.map(offerCard),
      assignments.map(assignmentCard),
      waiting.map(roundCard),
      contracts,
      engaged.size + waiting.length === 0 && card(null, empty('Nothing to do right now. The next round appears here when its check-in opens.')),
      unread.length > 0 && card(apart(h('h2', null, 'News'), action('Clear', () => { localStorage.setItem(seen, unread.at(-1).id); return refresh(); }, 'quiet')),
        unread.toReversed().map(item => notice('live', headline(item)))),
    ];
  });
}

/** They come from another service and are loaded apart, so that check-in works while that is away. */
function contractsToAnswer() {
  const element = h('div.slot');
  live(() => list('/me/contracts'), (contracts, refresh) => contracts.filter(({ consent }) => consent === 'PENDING').map(contract => contractCard(contract, refresh)), { millis: 5000 })
    .then(cards => fill(element, cards), failure => toast(failure.message));
  return element;
}

const CONTRACT_NEWS = { SIGNED: 'is signed', NARROWED: 'is now for fewer tasks', TERMINATED: 'has been ended', LAPSED: 'has run out' };

const BOOKING_NEWS = {
  BOOKED: round => `You are booked for ${round}.`,
  ASKED: round => `You are asked to work on ${round}. Answer under Schedule.`,
  TAKEN_OFF: round => `You are no longer booked for ${round}.`,
  HANDED_OVER: round => `Someone else has taken your round of ${round}.`,
};

/** Nothing, for what the worker did itself or sees on a card. */
function headline({ type, data }) {
  if (type === 'cancellation') {
    return `The round of ${siteTime(data.localStartsAt)} at ${data.site} is cancelled.${data.pay > 0 ? ` You are paid ${money(data.pay, data.currency)} all the same.` : ''}`;
  }
  if (type === 'review') {
    return data.state !== 'OPEN' && `Your ${reviewTitle(data).toLowerCase()} at ${data.site} was ${data.state.toLowerCase()}. ${data.reason ?? ''}`;
  }
  if (type === 'booking') {
    return BOOKING_NEWS[data.step]?.(`${siteTime(data.localStartsAt)} at ${data.site}`);
  }
  if (type === 'open-shifts') {
    return `${data.site} needs people, first for ${siteTime(data.shifts[0].localStartsAt)}. See Schedule.`;
  }
  if (type === 'schedule-change') {
    const first = (label, [round, ...others]) => round && `${label} ${hours(round)}${others.length > 0 ? ', and more' : ''}.`;
    return [`Your rounds at ${data.site} have changed.`, first('No longer:', data.dropped), first('Now:', data.added), 'See Schedule.'].filter(Boolean).join(' ');
  }
  if (type === 'directions') {
    return `Your work at ${data.site} has new details: ${data.tasks.map(({ task, title, address }) => [title ?? task, address].filter(Boolean).join(', ')).join('; ')}.`;
  }
  const change = data.change === 'REPRICED' ? `now pays ${money(data.payment, data.currency)} a round` : CONTRACT_NEWS[data.change];
  return change && `Your contract at ${data.site} ${change}.`;
}

/** Deadlines are on the server's clock, and a phone's may be wrong. */
const countdown = deadline => tick(h('span.badge.live', { 'data-deadline': deadline }));

function tick(element) {
  const seconds = Math.max(0, Math.round((Date.parse(element.dataset.deadline) - Date.now() - clockError) / 1000));
  element.textContent = seconds > 5400 ? `${Math.round(seconds / 3600)} h left` : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} left`;
  return element;
}

setInterval(() => document.querySelectorAll('[data-deadline]').forEach(tick), 1000);

const facts = (work, ...more) =>
  soft([work.site, hours(work), work.distance != null && `${work.distance.toFixed(1)} km away`, ...more].filter(Boolean).join(' · '));

const directions = ({ tasks }) => tasks.map(({ task, title, address, position, instructions }) => [
  tasks.length > 1 && h('h3', null, title ?? task),
  (address || position) && h('p.written', null, address, position && [address && ' · ', h('a', { href: `geo:${position.latitude},${position.longitude}` }, 'Open in maps')]),
  prose(instructions),
]);

const offerCard = offer => card(apart(h('h2', null, titleOf(offer)), countdown(offer.expiresAt)),
  h('h1', null, money(offer.reward, offer.currency)),
  facts(offer, offer.kind === 'PAIR' && 'one of two to choose from'),
  directions(offer),
  whyThisPrice(`${offer.round}/${offer.offer}`, offer),
  offer.state === 'APPLIED' ? soft('You have applied. Places are drawn when the time is up.') : row(
    action('Decline', () => report('offer-answer', offer, { offer: offer.offer, accept: false })),
    action('Accept', () => report('offer-answer', offer, { offer: offer.offer, accept: true }), 'primary')));

const withdraw = round => action('Withdraw', async () =>
  confirm('Withdraw from this round? You are not paid for it, and it does not count as a no-show.') && report('withdrawal', round, {}));

function assignmentCard(work) {
  const proof = h('form.stack', { onsubmit: event => event.preventDefault() }, proofFields('A note (optional)', false));
  const standing = { COMPLETED: badge('Done', 'good'), REJECTED: badge('Not accepted', 'bad'), STANDBY: badge('You may go home', 'live') }[work.state];
  return card(apart(h('h2', null, titleOf(work)), standing ?? countdown(work.completeBy)),
    facts(work, money(work.reward, work.currency)),
    directions(work),
    whyThisPrice(work.round, work),
    work.state === 'ASSIGNED' && [
      folded(`proof/${work.round}`, 'Add proof', proof),
      row(withdraw(work), action('Mark as completed', () => report('completion', work, Object.fromEntries(new FormData(proof))), 'primary')),
    ]);
}

/** Null if the worker refuses, or the phone cannot tell. The check-in then goes to an operator. */
const whereAmI = () => new Promise(resolve => {
  setTimeout(resolve, 15000, null);
  navigator.geolocation.getCurrentPosition(({ coords: { latitude, longitude } }) => resolve({ latitude, longitude }), () => resolve(null));
});

function roundCard(round) {
  const open = round.phase === 'CHECK_IN';
  const address = { site: round.site, round: round.id };
  const contracted = round.contractedTask ?? (round.pooledTasks.length > 0 && `one of ${round.pooledTasks.join(', ')}`);
  const workload = h('input', { name: `workload-${round.id}`, type: 'number', min: 0, step: 'any', inputmode: 'decimal' });
  const checkIn = async () => report('check-in', address, {
    workload: workload.value === '' ? null : Number(workload.value),
    position: round.needsPosition ? await whereAmI() : null,
  });
  return card(apart(h('h2', null, round.site), round.checkedIn ? badge('Checked in', 'good') : countdown(round.checkInClosesAt)),
    soft(hours(round), contracted && ` · your contract: ${contracted}`),
    round.checkedIn
      ? [soft(open ? 'Work is given out when check-in closes.' : 'An offer may still come.'), open && contracted && row(withdraw(address))]
      : [round.needsPosition && soft('This site checks that you are there, so your position is sent.'),
        field('Your other workload (optional)', workload), row(action('Check in', checkIn, 'primary'))]);
}
