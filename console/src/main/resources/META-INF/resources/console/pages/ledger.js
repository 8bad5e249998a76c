import { get, list, request } from '../api.js';
import { card, field, fill, h, heading, row, select } from '../dom.js';
import { action, toast } from '../shell.js';
import { paymentsTable } from './parts.js';

export async function ledgerPage() {
  const sites = await list('/sites');
  const body = h('div.stack');
  const filter = h('form.columns.narrow', { onchange: () => show().catch(failure => toast(failure.message)), onsubmit: event => event.preventDefault() },
    field('Site', select({ name: 'site' }, [['', 'All sites'], ...sites.map(site => [site.id, site.id])])),
    field('Worker', h('input', { name: 'worker', placeholder: 'All workers' })));
  const query = () => new URLSearchParams([...new FormData(filter)].filter(([, value]) => value));

  async function show(earlier = [], cursor = '') {
    const page = await get(`/payments?${query()}&limit=200&cursor=${cursor}`);
    const lines = [...earlier, ...page.items];
    fill(body, paymentsTable(lines, 'No payments. Each round pays as it settles.'), page.next && row(action('Show more', () => show(lines, page.next))));
  }

  async function download() {
    const reply = await request('GET', `/payments?${query()}`, null, { Accept: 'text/csv' });
    // The mark tells Excel that the file is UTF-8.
    const href = URL.createObjectURL(new Blob(['\ufeff', await reply.blob()], { type: 'text/csv' }));
    h('a', { href, download: 'ledger.csv' }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  await show();
  return [heading('Ledger', 'Oldest first. Lines are only ever added.', action('Export CSV', download, 'primary')), card(null, filter, body)];
}
