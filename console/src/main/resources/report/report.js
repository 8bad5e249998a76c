// The page that `crewcast backtest --report` writes. It is joined to dom.js and charts.js, and uses their names.

const backtest = JSON.parse(document.querySelector('#backtest').textContent);
const outcomes = Object.entries(backtest.policies).map(([name, outcome]) => ({ ...outcome, name: words(name).replace('Hybrid ', 'Hybrid: ') }));
const { HYBRID: hybrid, CONTRACTS_ONLY: contracts } = backtest.policies;
/** Under MIN_TOTAL_COST, the promise is for contracts and backups together. */
const backed = backtest.totalCosts.length > 0;
const promised = backed ? hybrid : contracts;
const starts = hybrid.timeline.map(moment => moment.startsAt);

/** Rounds are spaced evenly, since the hours between them hold nothing. */
const overTime = (description, series, options) => lines(description, starts.map((_, i) => i + 1), series,
  { xLabel: 'Start', xFormat: i => (starts[i - 1] ? new Date(starts[i - 1]).toLocaleDateString(undefined, { month: 'short', day: 'numeric', year: '2-digit' }) : ''), ...options });
const byPolicy = figure => outcomes.map(outcome => ({ label: outcome.name, values: outcome.timeline.map(figure) }));

/** The share of all guaranteed task-rounds up to each start. */
function soFar(figure) {
  let [total, promises] = [0, 0];
  return promised.timeline.map(moment => {
    total += figure(moment);
    promises += moment.promises;
    return promises > 0 ? total / promises : null;
  });
}

/** A site's last plan, with a choice of the earlier ones. */
function howMany([site, plans]) {
  const body = h('div');
  const show = i => fill(body, crewSizes(plans[i].totalCost));
  show(plans.length - 1);
  const days = select({ 'aria-label': `The plan for ${site}`, onchange: ({ target }) => show(target.value) },
    plans.map((plan, i) => [String(i), `Plan from ${plan.from}`]), String(plans.length - 1));
  return card(apart(h('h2', null, `How many to contract at ${site}`), row(days)), body);
}

/** A site's weekly shifts, from Monday on. */
function byShift([site, shifts]) {
  const name = shift => (shift ? `${shift.day} ${shift.shift}` : '');
  return card(`Each weekly shift at ${site}`, soft('By contracts alone. A shift has few rounds, so chance moves its observed share a good deal.'),
    lines('Shortfall that was promised and that was observed in each weekly shift', shifts.map((_, i) => i + 1), [
      { label: 'Observed', values: shifts.map(shift => shift.shortfalls / shift.taskRounds) },
      { label: 'Promised', values: shifts.map(shift => shift.promisedShortfallRisk), dashed: true, tone: 'bad' },
    ], { format: percent, xLabel: 'Shift', xFormat: i => name(shifts[i - 1]) }),
    table(shifts, [
      ['Shift', name],
      ['Promised', shift => percent(shift.promisedShortfallRisk), 'number'],
      ['Fell short', shift => `${shift.shortfalls} of ${shift.taskRounds}`, 'number'],
    ]));
}

fill(document.querySelector('main'),
  heading(`Backtest of ${backtest.campaign}`, `Planned before ${backtest.from} · ${count(hybrid.rounds, 'round')} · ${count(hybrid.taskRounds, 'task-round')}`),
  figures(
    ['Hybrid coverage', percent(hybrid.coverage)],
    ['Hybrid cost a round', money(hybrid.costPerRound)],
    ['Shortfall promised', percent(promised.promisedShortfallRisk), backed ? 'with backup hiring' : 'from contracts alone'],
    ['Shortfall observed', percent(hybrid.observedShortfallRisk), `${backed ? 'after' : 'before'} backup hiring`]),
  card('Promised against observed', soft(`The share of guaranteed task-rounds so far that ${backed ? 'contracts and backups' : 'contracts alone'} left short · ${count(backtest.renewals, 'renewal')}`),
    overTime('Shortfall that was promised and that was observed, up to each start', [
      { label: 'Observed', values: soFar(moment => moment.shortfalls) },
      { label: 'Promised', values: soFar(moment => moment.promisedShortfalls), dashed: true, tone: 'bad' },
    ], { format: percent })),
  [...Map.groupBy(backtest.shifts, shift => shift.site)].map(byShift),
  backtest.shortages.map(({ site, from, shortage }) => notice('warn', `${site}, from ${from}: ${shortage}`)),
  card('Policies', table(outcomes, [
    ['Policy', outcome => outcome.name],
    ['Coverage', outcome => percent(outcome.coverage), 'number'],
    ['Cost a round', outcome => money(outcome.costPerRound), 'number'],
    ['Offers sent', outcome => number(outcome.offersSent), 'number'],
    ['For each hire', outcome => number(outcome.offerTally.offersPerHire), 'number'],
    ['Accepted, but withdrawn', outcome => percent(outcome.offerTally.withdrawnShare), 'number'],
    ['Decision time', outcome => `${number(outcome.meanDecisionMillis)} ms`, 'number'],
  ])),
  [...Map.groupBy(backtest.totalCosts, plan => plan.site)].map(howMany),
  columns(
    card('Coverage', overTime('Share of tasks covered at each start', byPolicy(moment => moment.coverage), { format: percent, most: 1 })),
    card('Spend', overTime('Amount paid at each start', byPolicy(moment => moment.paid)))),
  notice('live', `${backtest.fromTables} ${backtest.simulated}`));
