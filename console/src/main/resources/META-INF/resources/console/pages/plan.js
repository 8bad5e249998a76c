import { get, list, path, pause, post, remove } from '../api.js';
import { crewSizes, distribution } from '../charts.js';
import { apart, badge, card, columns, count, day, figures, fill, h, heading, money, notice, number, percent, row, select, soft, sum, table, time, words } from '../dom.js';
import { knownName, workerName } from '../operator.js';
import { action, live, toast } from '../shell.js';
import { contractTask, go, link, state } from './parts.js';

const RISK_LEVELS = [0.01, 0.02, 0.05, 0.1, 0.2];
const CHARTED_TASKS = 40;

const searching = plan => ['QUEUED', 'RUNNING'].includes(plan.state);
const expectedPay = result => sum(result.tasks, task => task.pay.mean) + (result.totalCost?.backupPay ?? 0);
const guaranteed = result => `${result.tasks.filter(task => task.guaranteed).length} of ${result.tasks.length}`;
const replan = (plan, changes) => post(path`/sites/${plan.site}/plans`, { ...plan.request, ...changes });

export async function planPage(id) {
  const at = path`/plans/${id}`;
  const { site: siteId } = await get(at);
  const [site, tasks] = await Promise.all([get(path`/sites/${siteId}`), list(path`/sites/${siteId}/tasks`)]);
  return live(() => get(at), (plan, refresh) => [
    heading(plan.renews ? 'Renewal' : 'Plan', [link('sites', plan.site), ` · ${words(plan.request.objective)} · ${time(plan.createdAt)}`, plan.result?.until && ` · new contracts run from ${plan.result.from} to ${plan.result.until}`],
      state(plan.state),
      searching(plan) && action('Stop and keep the best', () => post(`${at}/stop`).then(refresh)),
      plan.state !== 'SIGNED' && action('Discard', () => remove(at).then(() => go('sites', plan.site))),
      plan.state === 'READY' && action('Sign contracts', async () => {
        await post(`${at}/sign`);
        toast(`Signed. The contracts hold ${plan.result.until ? `from ${plan.result.from}` : 'from the next round'}.`);
        go('sites', plan.site);
      }, (plan.result?.contracts.length > 0 || plan.result?.tasks.some(task => task.guaranteed)) && 'primary')),
    plan.result?.tasks.every(task => !task.guaranteed) && notice('warn', 'No task can be guaranteed at its risk. Compare levels below for what can be promised, or lower the target.'),
    plan.failure && notice('bad', plan.failure),
    searching(plan) && progress(plan.progress),
    plan.result && draft(plan, site, new Map(tasks.map(task => [task.id, task]))),
  ], { millis: 400, done: plan => !searching(plan) });
}

const progress = now => [
  card(null, h('progress', { 'aria-label': 'Searching' }), soft('Estimating attendance, and searching for crews.')),
  figures(['Tasks guaranteed', number(now?.guaranteed)], ['Best so far', number(now?.objective)], ['No plan can beat', number(now?.bound)]),
];

function draft(plan, site, tasks) {
  const { result } = plan;
  const crews = Map.groupBy(result.contracts, contract => contract.task);
  const gap = result.bound == null || !result.objective ? null : Math.abs(result.objective - result.bound) / result.objective;
  const editing = plan.state === 'READY' && !plan.renews ? editor(plan) : null;
  const troubleFirst = result.tasks.toSorted((a, b) => a.guaranteed - b.guaranteed);
  return [
    figures(
      ['Tasks guaranteed', guaranteed(result)],
      ['Contracts', number(result.contracts.length)],
      ['Expected pay a round', money(expectedPay(result), site.currency)],
      result.totalCost ? ['Coverage', percent(result.totalCost.coverage), 'with backup hiring'] : ['From the best possible', gap == null ? '–' : gap < 1e-9 ? 'Optimal' : `≤ ${percent(Math.max(gap, 0.001))}`]),
    plan.request.maxShortfallRisk != null && notice('warn', `Planned for a shortfall risk of ${percent(plan.request.maxShortfallRisk)}, in place of each task's own limit.`),
    plan.state === 'READY' && !plan.renews && backtestCard(plan),
    result.notes.map(note => notice(note === result.worstWeekday?.warning ? 'warn' : 'live', note)),
    result.totalCost && totalCost(result.totalCost, site),
    result.renewal && changes(result.renewal),
    editing && priceOfRisk(plan, site),
    editing?.element,
    result.roster && week(result.roster),
    crews.has(null) && card(result.roster ? 'The crew' : 'The pool', soft('Those who come are put on tasks when check-in closes.'), crewTable(crews.get(null), editing, tasks.size === 1 && crews.get(null).length <= 30)),
    troubleFirst.map((outlook, i) => taskCard(outlook, tasks.get(outlook.id), crews.get(outlook.id) ?? [], site, editing, i < CHARTED_TASKS)),
  ];
}

const week = ({ shifts, passedOver }) => card('The week',
  table(shifts, [
    ['Shift', shift => `${shift.day} ${shift.shift}`],
    ['Booked', shift => shift.workers.map((worker, i) => [i > 0 && ', ', workerName(worker)])],
    ['Needed', shift => number(sum(shift.tasks, task => task.qualityTarget)), 'number'],
    ['Risk', shift => badge(percent(Math.max(...shift.tasks.map(task => task.shortfallRisk))), shift.remedy ? 'bad' : 'good'), 'number'],
  ]),
  passedOver.length > 0 && h('details', null, h('summary', null, `${count(passedOver.length, 'worker')} with few shifts or none`),
    table(passedOver, [['Worker', each => link('workers', each.worker)], ['Shifts', each => number(each.shifts), 'number'], ['Why', each => each.reason]])));

/** This plans several times over, so it is loaded apart from the rest of the page. */
function backtestCard(plan) {
  const body = h('div.stack', null, soft('Playing the last weeks of the history…'));
  get(path`/plans/${plan.id}/backtest`).then(({ backtest: past, reason }) => fill(body, !past ? soft(reason) : [
    h('p', null, `From ${day(past.from)} to ${day(past.to)}, the same rule would have kept a crew of ${number(Math.round(past.meanCrew))}, promised ${percent(past.promisedShortfallRisk)}, `,
      h('strong', null, `and fallen short in ${past.shortfalls} of ${count(past.taskRounds, past.taskRounds === past.rounds ? 'round' : 'task-round')} (${percent(past.observedShortfallRisk)}).`)),
    soft('Each plan knew only the days before it, and is held against who really came.', past.shortfalls > 0 && ` Short on: ${past.shortDays.map(day).join('; ')}.`),
  ]), failure => fill(body, soft(failure.message)));
  return card('Backtest', body);
}

const totalCost = (total, { currency }) => card('How many to contract',
  soft(`A round should pay ${money(total.contractPay, currency)} to contracts and ${money(total.backupPay, currency)} to backups, and send ${number(total.offers)} offers. This rests on ${count(total.answers, 'past answer')}.`),
  crewSizes(total));

function taskCard(outlook, task, crew, site, editing, charted) {
  const chart = (title, ...args) => h('div', null, h('h3', null, title), distribution(title, ...args));
  return card(
    apart(h('h2', null, outlook.id), outlook.guaranteed ? badge('Guaranteed', 'good') : badge(`Not guaranteed: ${words(outlook.cause).toLowerCase()}`, 'bad')),
    outlook.remedy && notice('warn', outlook.remedy),
    outlook.crewSize === 0 && outlook.guaranteed && soft(`Shortfall risk ${percent(outlook.promisedShortfallRisk)}, with no contracts`),
    outlook.crewSize > 0 && [
      soft(`Shortfall risk ${percent(outlook.promisedShortfallRisk)} · overrun risk ${percent(outlook.overrunRisk)} · overbooked by ${percent(outlook.overbookingRate)}`),
      task && charted && columns(
        chart('Quality delivered in a round', outlook.quality, task.qualityTarget, 'Target', 'below'),
        chart(`Pay in a round, ${site.currency}`, outlook.pay, task.budget, 'Budget', 'above')),
      crew.length > 0 && crewTable(crew, editing),
    ]);
}

const crewTable = (crew, editing, open) => h('details', { open }, h('summary', null, `Crew of ${crew.length}`), table(crew, [
  ['Worker', contract => link('workers', contract.worker)],
  ['Task', contractTask],
  ['Level', contract => words(contract.level)],
  ['Pay when present', contract => money(contract.payment), 'number'],
  ['', contract => editing?.buttons(contract), 'number'],
]));

const changes = ({ aim, changes: moves, shortage }) => [
  shortage && notice('bad', shortage),
  card('What changes',
    aim < 1 && soft(`Shortfalls have outrun the limits, so this renewal aims at ${percent(aim)} of each.`),
    aim > 1 && soft('Forecasts here have been too gloomy, so the promised risks are corrected by what was observed.'),
    table(moves, [
      ['Worker', change => link('workers', change.worker)],
      ['Change', change => badge(words(change.move), { JOINS: 'good', LAPSES: 'warn' }[change.move])],
      ['Why', change => change.reason],
    ], 'Nobody joins, and nobody lapses.')),
];

/** Gathers pins and exclusions, and plans again with them. */
function editor(plan) {
  const wishes = new Map([
    ...plan.request.pins.map(pin => [pin.worker, { ...pin, pinned: true }]),
    ...plan.request.exclusions.map(exclusion => [exclusion.worker, { ...exclusion, pinned: false }]),
  ]);
  const toggles = [];
  const element = h('section.card');
  const those = pinned => [...wishes.values()].filter(wish => wish.pinned === pinned).map(({ pinned: _, ...wish }) => wish);
  const draw = () => {
    toggles.forEach(([button, worker, pinned]) => (button.ariaPressed = wishes.get(worker)?.pinned === pinned));
    fill(element, apart(h('h2', null, 'Pins and exclusions'),
      action('Plan again', async () => go('plans', (await replan(plan, { pins: those(true), exclusions: those(false) })).id))),
    wishes.size === 0 ? soft('Open a crew below to keep a worker on a task, or to leave one out.') : row([...wishes.values()].map(wish =>
      action([wish.pinned ? [workerName(wish.worker), ` on ${wish.task}`] : ['Without ', workerName(wish.worker)], ' ×'], () => { wishes.delete(wish.worker); draw(); }))));
  };
  const toggle = (label, { worker, task }, pinned) => {
    const button = action(label, () => {
      wishes.get(worker)?.pinned === pinned ? wishes.delete(worker) : wishes.set(worker, { worker, task: pinned ? task : null, pinned });
      draw();
    }, 'quiet');
    button.ariaPressed = wishes.get(worker)?.pinned === pinned;
    toggles.push([button, worker, pinned]);
    return button;
  };
  draw();
  // A pin names one task, so a pooled worker is asked which.
  const pinTo = ({ worker, tasks }) => select({
    'aria-label': `Pin ${knownName(worker)} to a task`,
    onchange: ({ target }) => {
      target.value ? wishes.set(worker, { worker, task: target.value, pinned: true }) : wishes.delete(worker);
      draw();
    },
  }, [['', 'Pin to…'], ...Object.keys(tasks).map(task => [task, task])], wishes.get(worker)?.task);
  return { element, buttons: contract => (contract.signed ? badge('Signed') : [contract.task == null ? pinTo(contract) : toggle('Pin', contract, true), toggle('Exclude', contract, false)]) };
}

/** Each level is a real draft, so the one that suits can be opened and signed. */
function priceOfRisk(plan, site) {
  const body = h('div', null, soft('Plans the site at five levels of shortfall risk. Each can be opened and signed.'));
  const compare = async () => {
    const drafts = [];
    for (const maxShortfallRisk of RISK_LEVELS) {
      let made = await replan(plan, { maxShortfallRisk, timeLimitSeconds: 3 });
      for (; searching(made); made = await get(path`/plans/${made.id}`)) await pause(300);
      if (made.failure) throw new Error(made.failure);
      drafts.push(made);
      fill(body, table(drafts, [
        ['Shortfall risk', each => link('plans', each.id, percent(each.request.maxShortfallRisk))],
        ['Tasks guaranteed', each => guaranteed(each.result), 'number'],
        ['Crews', each => count(each.result.contracts.length, 'contract'), 'number'],
        ['Expected pay a round', each => money(expectedPay(each.result), site.currency), 'number'],
      ]));
    }
  };
  return card(apart(h('h2', null, 'What each level of risk would cost'), action('Compare levels', compare)), body);
}
