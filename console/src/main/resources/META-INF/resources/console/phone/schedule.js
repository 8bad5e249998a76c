// Contracts, coming rounds, open shifts and days off.
import { get, list, path, post, remove } from '../api.js';
import { apart, badge, card, day, empty, field, h, heading, money, row, soft } from '../dom.js';
import { action, form } from '../shell.js';
import { contractCard, hours } from './cards.js';
import { livePage } from './line.js';

export const schedulePage = () => livePage(
  () => Promise.all([list('/me/contracts'), get('/me/schedule?limit=10'), get('/me/open-shifts?limit=10'), get('/me/days-off')]),
  ([contracts, rounds, open, { days }], refresh) => [
    heading('Schedule', "Times are on each site's own clock."),
    contracts.map(contract => contractCard(contract, refresh)),
    open.items.length > 0 && card('Open shifts', open.items.map(shift =>
      apart(timeAndPay(shift), action('Claim', () => post(path`/me/open-shifts/${shift.id}/claim`).then(refresh), 'primary')))),
    card('Next rounds', rounds.items.map(round => comingRound(round, refresh)), rounds.items.length === 0 && empty('You are not booked for any round in the next four weeks.')),
    card('Days off',
      days.map(date => apart(h('span', null, day(date)), action('Take back', () => remove(path`/me/days-off/${date}`).then(refresh), 'quiet'))),
      form(({ from, to }) => post('/me/days-off', { from, to: to || null }).then(refresh),
        soft('Give them a day ahead or more. They do not count as absences.'),
        field('First day', h('input', { name: 'from', type: 'date', required: true })),
        field('Last day, if there are several', h('input', { name: 'to', type: 'date' })),
        row(h('button', null, 'Take time off')))),
  ]);

const timeAndPay = round => h('div', null, h('p', null, hours(round)), soft([round.site, ...(round.directions ?? []).map(task => task.address), money(round.payment, round.currency)].filter(Boolean).join(' · ')));

function comingRound(round, refresh) {
  const booking = path`/me/bookings/${round.booking}`;
  const step = verb => post(`${booking}/${verb}`).then(refresh);
  const moves = round.pending
    ? round.contract == null && [action('Decline', () => step('give-up')), action('Accept', () => step('accept'), 'primary')]
    : [
      action('Give up', async () => confirm('Give up this round? It does not count as an absence.') && step('give-up'), 'quiet'),
      round.offered ? action('Keep', () => remove(`${booking}/hand-over`).then(refresh), 'quiet') : action('Offer to others', () => step('hand-over'), 'quiet'),
    ];
  const standing = round.pending ? badge('If you accept', 'live') : round.offered && badge('Offered', 'live');
  return h('div', { 'data-key': round.booking }, apart(timeAndPay(round), round.dayOff ? badge('Day off') : standing), !round.dayOff && moves && row(moves));
}
