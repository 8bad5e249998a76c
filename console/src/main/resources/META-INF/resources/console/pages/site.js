import { get, list, patch, path, post } from '../api.js';
import { apart, card, columns, count, field, h, heading, money, notice, number, percent, select, soft, table, time, words } from '../dom.js';
import { knownName, timeAt } from '../operator.js';
import { action, form, live } from '../shell.js';
import { daysAtRisk } from './days-off.js';
import { doubtfulHistory } from './doubts.js';
import { contractTask, contractTerm, go, link, promiseBadge, roundsTable, state } from './parts.js';

export function sitePage(id) {
  const at = path`/sites/${id}`;
  const load = () => Promise.all([get(at), list(`${at}/tasks`), list(`${at}/contracts`), get(`${at}/risk`), get(`${at}/plans?limit=5`), get(`${at}/rounds?limit=50`), get(`${at}/missed-rounds?limit=5`)]);
  const doubts = doubtfulHistory(at, id);
  const daysOff = daysAtRisk(at);
  return live(load, ([site, tasks, contracts, risk, plans, rounds, missed], refresh) => {
    const promises = new Map(risk.tasks.map(promise => [promise.task, promise]));
    const crewOf = task => new Set(contracts.filter(contract => contract.task === task.id || Object.hasOwn(contract.tasks, task.id)).map(contract => contract.worker));
    const planned = risk.tasks.length > 0;
    return [
      heading(site.id, `Policy: ${words(site.policy)} · ${site.schedule ? `schedule ${site.schedule}` : site.shifts.length > 0 ? count(site.shifts.length, 'shift') : 'no schedule'}${risk.renewalDue ? ` · renewal due ${risk.renewalDue}` : ''}`,
        h('a.button', { href: `#${at}/invitations` }, 'Invite workers'),
        h('a.button', { href: `#${at}/settings` }, 'Settings'),
        planned && !risk.proposal && action('Renew now', async () => go('plans', (await post(`${at}/renewals`)).id)),
        action('Open a round', async () => go('rounds', (await post(`${at}/rounds`)).id), contracts.length > 0 && 'primary')),
      site.shadow && notice('live', 'This is a shadow site. Crewcast decides as usual, but tells no worker and pays nobody. To go live, turn Shadow off in Settings.'),
      risk.alert && notice('bad', risk.alert),
      risk.worstWeekday?.warning && notice('warn', risk.worstWeekday.warning),
      risk.proposal && notice('live', 'A renewal is drafted. ', link('plans', risk.proposal, 'See who joins and who lapses')),
      card(apart(h('h2', null, 'Tasks'), h('a.button', { href: `#${at}/new-task` }, 'Add a task')), table(tasks, [
        ['Task', task => h('a', { href: `#${at}${path`/tasks/${task.id}`}` }, task.title ? `${task.id}: ${task.title}` : task.id)],
        ['Target', task => number(task.qualityTarget), 'number'],
        ['Budget', task => money(task.budget, site.currency), 'number'],
        ['Crew', task => number(crewOf(task).size), 'number'],
        ['Shortfall allowed', task => (promises.get(task.id)?.withBackups ? `${percent(1 - site.confidence)}, with backups` : percent(task.maxShortfallRisk)), 'number'],
        ['Promised', task => percent(promises.get(task.id)?.promisedShortfallRisk), 'number'],
        ['Observed', task => observed(promises.get(task.id)), 'number'],
        ['Promise', task => promiseBadge(promises.get(task.id))],
      ], 'This site has no tasks. Add one, or import a tasks table.')),
      daysOff,
      columns(card('New plan', planForm(at, site, planned, contracts.length)), card('Recent plans', table(plans.items, [
        ['Made', plan => link('plans', plan.id, time(plan.createdAt))],
        ['Aim', plan => (plan.renews ? 'Renewal' : words(plan.request.objective))],
        ['Risk', plan => (plan.request.maxShortfallRisk == null ? 'As set' : percent(plan.request.maxShortfallRisk))],
        ['State', plan => state(plan.state)],
      ], 'No plan has been made yet.'))),
      doubts,
      card('Rounds', missed.items.length > 0 && notice('warn', `Missed in an outage: ${missed.items.map(round => timeAt(id, round.startsAt)).join('; ')}${missed.next ? ', and earlier ones' : ''}.`),
        roundsTable(rounds.items, 'No round has been held yet.')),
      card('Contracts in force', table(contracts, [
        ['Worker', contract => link('workers', contract.worker)],
        ['Task', contractTask],
        ['Term', contractTerm],
        ...(site.consent ? [['Consent', contract => (contract.consent ? state(contract.consent) : 'Not asked')]] : []),
        ['Level', contract => words(contract.level)],
        ['Pay when present', contract => money(contract.payment, site.currency), 'number'],
        ['', contract => action('Terminate', () => terminate(contract).then(refresh), 'quiet'), 'number'],
      ], 'None. Make a plan and sign it.')),
    ];
  }, { millis: 3000 });
}

const observed = promise => (promise?.rounds ? `${promise.shortfalls} of ${count(promise.rounds, 'round')}` : '–');

async function terminate({ id, worker, task }) {
  if (confirm(`End the contract of ${knownName(worker)}? The promise for ${task ?? 'its tasks'} lapses until you plan again.`)) await post(path`/contracts/${id}/terminate`);
}

const TERMS = {
  AUTO: ['28 days, renewed for me weekly', { termDays: 28, renewal: 'AUTO', renewDays: 7 }],
  PROPOSE: ['28 days, with a weekly proposal', { termDays: 28, renewal: 'PROPOSE', renewDays: 7 }],
};

/** A site's first plan starts from the settings that cost least and hold best. They are saved with the site. */
function planForm(at, site, planned, signed) {
  const untouched = !planned && site.termDays == null && site.renewal === 'MANUAL';
  const asSet = `${site.termDays ? count(site.termDays, 'day') : 'No end'}, ${site.renewal === 'MANUAL' ? 'renewed by hand' : `renewal every ${count(site.renewDays, 'day')}`}`;
  return form(
    async ({ objective, seconds, crew, term }) => {
      if (crew !== site.crew || term) await patch(at, { crew, ...TERMS[term]?.[1] });
      go('plans', (await post(`${at}/plans`, { objective, timeLimitSeconds: Number(seconds) })).id);
    },
    soft(signed ? `The ${count(signed, 'signed contract')} stay as they are.` : 'A plan is a draft. Nothing binds until you sign it.'),
    h('div.row.ends', null,
      field('Crew', select({ name: 'crew' }, [['POOLED', 'Pooled, which costs less'], ['ROSTERED', 'Rostered, shift by shift'], ['PER_TASK', 'One for each task']], planned || site.crew === 'ROSTERED' ? site.crew : 'POOLED')),
      field('Term', select({ name: 'term' }, [['', asSet], ...Object.entries(untouched ? TERMS : {}).map(([name, [label]]) => [name, label])], untouched ? 'AUTO' : '')),
      field('Aim', select({ name: 'objective' }, [['MIN_COST', 'Least pay for contracts'], ['MIN_TOTAL_COST', 'Least total, with backups'], ['MAX_QUALITY', 'Most quality']])),
      field('Search for up to', select({ name: 'seconds' }, [['10', '10 seconds'], ['60', '1 minute'], ['300', '5 minutes']])),
      h(signed ? 'button' : 'button.primary', null, 'Make a plan')));
}
