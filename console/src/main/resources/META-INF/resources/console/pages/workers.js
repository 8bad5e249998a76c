import { get, list, path } from '../api.js';
import { lines } from '../charts.js';
import { amounts, card, columns, count, field, figures, fill, h, heading, money, number, percent, row, soft, sum, table, words } from '../dom.js';
import { invitationCard } from '../operator.js';
import { action, toast } from '../shell.js';
import { contractTask, contractTerm, link, paymentsTable } from './parts.js';

const RECENT_PAYMENTS = 1000;

/** What is learned of a worker comes from all sites, so a manager is refused it. */
const unlessManager = failure => (failure.status === 403 ? null : Promise.reject(failure));

export async function workersPage() {
  const body = h('div.stack');
  const search = h('input', { type: 'search', placeholder: 'Part of a name or an id', oninput: () => show().catch(failure => toast(failure.message)) });

  async function show(earlier = [], cursor = '') {
    const words = search.value;
    const page = await get(path`/workers?search=${words}&limit=100&cursor=${cursor}`);
    if (words !== search.value) return;
    const workers = [...earlier, ...page.items];
    fill(body, table(workers, [
      ['Worker', worker => link('workers', worker.id, worker.name ?? worker.id)],
      ['Id', worker => worker.id],
      ['Quality', worker => number(worker.quality), 'number'],
      ['Cost', worker => money(worker.cost), 'number'],
      ['Sites', worker => worker.sites.join(', ') || 'Any'],
    ], words ? 'Nobody has that in their name or id.' : 'There are no workers yet. Add one, or import them.'),
    page.next && row(action('Show more', () => show(workers, page.next))));
  }

  await show();
  return [heading('Workers', null, h('a.button', { href: '#/new-worker' }, 'Add a worker')), card(null, h('div.columns.narrow', null, field('Find', search)), body)];
}

export async function workerPage(id) {
  const at = path`/workers/${id}`;
  const [worker, { sites }, contracts, behaviour, earnings] = await Promise.all(
    [get(at), get(`${at}/attendance`), list(`${at}/contracts`), get(`${at}/behaviour`).catch(unlessManager), get(`${at}/earnings?limit=${RECENT_PAYMENTS}`)]);
  const each = name => behaviour.curve.map(point => point[name]);
  return [
    heading(worker.name ?? worker.id, `${worker.name ? `${worker.id} · ` : ''}Quality ${number(worker.quality)} · cost ${money(worker.cost)}`, h('a.button', { href: `#${at}/edit` }, 'Edit')),
    figures(
      ['Rounds attended', number(sum(sites, site => site.attended)), `at ${count(sites.length, 'site')}`],
      ['Contracts', number(contracts.length), 'in force'],
      ['Offers answered', number(behaviour?.profile.answers), 'that the model remembers'],
      ['Earned', amounts(earnings.totals), `of which ${amounts(earnings.owed, 'nothing')} is owed`]),
    columns(
      behaviour && card('Chance of accepting, by reward', lines('Chance of accepting each reward, with its 90% interval', each('reward'), [
        { label: 'Chance', values: each('probability') },
        { label: 'Low', values: each('low'), dashed: true, tone: 'soft' },
        { label: 'High', values: each('high'), dashed: true, tone: 'soft' },
      ], { format: percent, most: 1, xLabel: 'Reward', xFormat: number }), soft(behaviour.reason)),
      h('div.stack', null,
        card('Attendance', table(sites, [
          ['Site', site => link('sites', site.site)],
          ['Came to', site => `${site.attended} of ${site.rounds}`, 'number'],
          ['Expected', site => percent(site.rate), 'number'],
          ['Usual workload', site => number(site.meanWorkload), 'number'],
        ], 'No history yet.')),
        card('Contracts', table(contracts, [
          ['Site', contract => link('sites', contract.site)],
          ['Task', contractTask],
          ['Term', contractTerm],
          ['Level', contract => words(contract.level)],
          ['Pay when present', contract => money(contract.payment), 'number'],
        ], 'None. This worker gets offers only.')))),
    invitationCard(id),
    card('Payments', paymentsTable(earnings.items, 'Nothing has been paid yet.'), earnings.next && soft('The ledger has the later payments.')),
  ];
}
