import { get, list, path, post } from '../api.js';
import { card, columns, count, field, h, heading, money, number, percent, select, soft, table, time, words } from '../dom.js';
import { action, form, live } from '../shell.js';
import { go, link, promiseBadge, roundsTable, state } from './parts.js';

export function sitePage(id) {
  const at = path`/sites/${id}`;
  const load = () => Promise.all([get(at), list(`${at}/tasks`), list(`${at}/contracts`), get(`${at}/risk`), get(`${at}/plans?limit=5`), get(`${at}/rounds?limit=50`)]);
  return live(load, ([site, tasks, contracts, risk, plans, rounds], refresh) => {
    const promises = new Map(risk.tasks.map(promise => [promise.task, promise]));
    const crews = Map.groupBy(contracts, contract => contract.task);
    return [
      heading(site.id, `Policy: ${words(site.policy)} · ${site.schedule ? `schedule ${site.schedule}` : 'no schedule'}`,
        h('a.button', { href: `#${at}/settings` }, 'Settings'),
        action('Open a round', async () => go('rounds', (await post(`${at}/rounds`)).id), contracts.length > 0 && 'primary')),
      card('Tasks', table(tasks, [
        ['Task', task => task.id],
        ['Target', task => number(task.qualityTarget), 'number'],
        ['Budget', task => money(task.budget, site.currency), 'number'],
        ['Crew', task => number(crews.get(task.id)?.length ?? 0), 'number'],
        ['Shortfall allowed', task => percent(task.maxShortfallRisk), 'number'],
        ['Promised', task => percent(promises.get(task.id)?.promisedShortfallRisk), 'number'],
        ['Observed', task => observed(promises.get(task.id)), 'number'],
        ['Promise', task => promiseBadge(promises.get(task.id))],
      ], 'This site has no tasks. Import a tasks table.')),
      columns(card('New plan', planForm(at, contracts.length)), card('Recent plans', table(plans.items, [
        ['Made', plan => link('plans', plan.id, time(plan.createdAt))],
        ['Aim', plan => words(plan.request.objective)],
        ['Risk', plan => (plan.request.maxShortfallRisk == null ? 'As set' : percent(plan.request.maxShortfallRisk))],
        ['State', plan => state(plan.state)],
      ], 'No plan has been made yet.'))),
      card('Rounds', roundsTable(rounds.items, 'No round has been held yet.')),
      card('Contracts in force', table(contracts, [
        ['Worker', contract => link('workers', contract.worker)],
        ['Task', contract => contract.task],
        ['Level', contract => words(contract.level)],
        ['Pay when present', contract => money(contract.payment, site.currency), 'number'],
        ['', contract => action('Terminate', () => terminate(contract).then(refresh), 'quiet'), 'number'],
      ], 'None. Make a plan and sign it.')),
    ];
  }, { millis: 3000 });
}

const observed = promise => (promise?.rounds ? `${promise.shortfalls} of ${count(promise.rounds, 'round')}` : '–');

async function terminate({ id, worker, task }) {
  if (confirm(`End the contract of ${worker}? The promise for ${task} lapses until you plan again.`)) await post(path`/contracts/${id}/terminate`);
}

const planForm = (at, signed) => form(
  async ({ objective, seconds }) => go('plans', (await post(`${at}/plans`, { objective, timeLimitSeconds: Number(seconds) })).id),
  soft(signed ? `The ${count(signed, 'signed contract')} stay as they are.` : 'A plan is a draft. Nothing binds until you sign it.'),
  h('div.row.ends', null,
    field('Aim', select({ name: 'objective' }, [['MIN_COST', 'Least cost'], ['MAX_QUALITY', 'Most quality']])),
    field('Search for up to', select({ name: 'seconds' }, [['10', '10 seconds'], ['60', '1 minute'], ['300', '5 minutes']])),
    h(signed ? 'button' : 'button.primary', null, 'Make a plan')));
