import { list } from '../api.js';
import { card, field, h, heading, money, number, table } from '../dom.js';
import { action, downloadCsv, filter, paged } from '../shell.js';
import { link, paymentsTable, siteField } from './parts.js';

export async function ledgerPage() {
  const body = h('div.stack');
  const totals = h('div.stack');
  const show = () => Promise.all([
    paged(body, `/payments?${lines.query()}`, items => paymentsTable(items, 'No payments. Each round pays as it settles.')),
    paged(totals, `/payments/totals?${lines.query()}`, items => table(items, [
      ['Worker', total => (total.worker ? link('workers', total.worker) : 'Own staff')],
      ['Hours', total => number(total.hours), 'number'],
      ['Total', total => money(total.amount, total.currency), 'number'],
    ], 'Nothing to add up.')),
  ]);
  const lines = filter(show,
    siteField(await list('/sites')),
    field('Worker', h('input', { name: 'worker', placeholder: 'All workers' })),
    field('Work from', h('input', { name: 'from', type: 'date' })),
    field('To', h('input', { name: 'to', type: 'date' })));
  await show();
  return [
    heading('Ledger', 'Oldest first. Lines are only ever added.', action('Export totals', () => downloadCsv(`/payments/totals?${lines.query()}&excel=true&names=true`, 'totals.csv')),
      action('Export CSV', () => downloadCsv(`/payments?${lines.query()}&excel=true&names=true&dated=true`, 'ledger.csv'), 'primary')),
    card(null, lines, body),
    card('Totals', totals),
  ];
}
