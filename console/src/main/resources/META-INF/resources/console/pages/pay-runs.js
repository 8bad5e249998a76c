import { get, list, path, post } from '../api.js';
import { amounts, card, count, day, field, figures, fill, h, heading, money, notice, row, soft, table, time } from '../dom.js';
import { workerName } from '../operator.js';
import { action, downloadCsv, form, live, paged } from '../shell.js';
import { go, link, siteField, state } from './parts.js';

const period = run => `${day(run.from)} to ${day(run.to)}`;
const standing = run => state(run.paidAt ? 'PAID' : 'TO_PAY');

const totalsTable = run => table(run.totals, [
  ['Worker', total => link('workers', total.worker)],
  ['Amount', total => money(total.amount, total.currency), 'number'],
], 'This run pays no worker.');

const leftOut = ({ totals, leftOut: { debts, openReviews, olderLines } }) => [
  totals.some(total => total.amount < 0) && notice('warn', 'A total is negative, since corrections took back more than was earned. Settle that by hand.'),
  debts.length > 0 && notice('live', 'Carried to the next run: ', debts.map((debt, i) => [i > 0 && '; ', workerName(debt.worker), `, ${money(debt.amount, debt.currency)}`]), '.'),
  openReviews.count > 0 && notice('warn', `Not in this run: ${count(openReviews.count, 'open review')}, for ${amounts(openReviews.amounts)}.`),
  olderLines.count > 0 && notice('warn', `No run has taken ${count(olderLines.count, 'older line')}, for ${amounts(olderLines.amounts)}, since ${day(olderLines.since)}.`),
];

export async function payRunsPage() {
  const [sites, reviews] = await Promise.all([list('/sites'), get('/reviews?limit=1')]);
  const preview = h('div.slot');
  const asked = ({ site, from, to, carryDebts }) => ({ site: site || null, from, to, carryDebts: Boolean(carryDebts) });
  const close = async values => go('pay-runs', (await post('/pay-runs', asked(values))).id);
  const look = async () => {
    const run = await post('/pay-runs?dryRun=true', asked(Object.fromEntries(new FormData(preview.closest('.card').querySelector('form')))));
    fill(preview, h('div.stack', null, h('h3', null, `This would pay ${amounts(run.amounts, 'nothing')}`), leftOut(run), totalsTable(run)));
  };
  return [
    heading('Pay runs', 'Each line of the ledger enters one run, for good.'),
    reviews.items.length > 0 && notice('warn', h('a', { href: '#/reviews' }, 'Some reviews are open.'), ' What you approve later goes into the next run.'),
    card('Close a period', form(close,
      h('div.columns.narrow', null, siteField(sites),
        field('Work from', h('input', { name: 'from', type: 'date', required: true })),
        field('To', h('input', { name: 'to', type: 'date', required: true }))),
      h('label.check', null, h('input', { type: 'checkbox', name: 'carryDebts', checked: true }), 'Carry negative totals to the next run'),
      row(action('Preview', look), h('button.primary', null, 'Close the period'))), preview),
    card('Runs', await paged(h('div.stack'), '/pay-runs', runs => table(runs, [
      ['Period', run => link('pay-runs', run.id, period(run))],
      ['State', standing],
      ['Site', run => run.site ?? 'All'],
      ['To workers', run => amounts(run.amounts), 'number'],
    ], 'No period has been closed yet.'))),
  ];
}

export function payRunPage(id) {
  const at = path`/pay-runs/${id}`;
  return live(() => get(at), (run, refresh) => [
    heading(`Pay run, ${period(run)}`, `${run.site ?? 'All sites'} · closed by ${run.closedBy}, ${time(run.closedAt)}`,
      standing(run),
      action('CSV for Excel', () => downloadCsv(`${at}?excel=true&names=true`, `payout-${run.from}.csv`)),
      action('Payout file', () => downloadCsv(at, `payout-${run.from}.csv`), 'primary')),
    figures(
      ['To workers', amounts(run.amounts), count(new Set(run.totals.map(total => total.worker)).size, 'worker')],
      ['Own staff', amounts(run.staffAmounts), 'not in the file']),
    leftOut(run),
    card('Paying out', run.paidAt
      ? soft(`Marked as paid by ${run.paidBy}, ${time(run.paidAt)}.`, run.reference && ` Reference: ${run.reference}`)
      : form(({ reference }) => post(`${at}/paid`, { reference }).then(refresh),
        soft('Crewcast moves no money. Give the file to your bank or payout service, and then tell the workers here.'),
        h('div.row.ends', null, field('Your reference (optional)', h('input', { name: 'reference', maxlength: 200 })), h('button', null, 'Mark as paid')))),
    card('Totals', totalsTable(run)),
  ], { millis: 5000, done: run => run.paidAt });
}
