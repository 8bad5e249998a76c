// The page that `crewcast backtest --report` writes. It is joined to dom.js and charts.js, and uses their names.

const backtest = JSON.parse(document.querySelector('#backtest').textContent);
const outcomes = Object.entries(backtest.policies).map(([name, outcome]) => ({ ...outcome, name: words(name).replace('Hybrid ', 'Hybrid: ') }));
const { HYBRID: hybrid } = backtest.policies;
const starts = hybrid.timeline.map(moment => moment.startsAt);

/** Rounds are spaced evenly, since the hours between them hold nothing. */
const overTime = (description, figure, options) => lines(description, starts.map((_, i) => i + 1),
  outcomes.map(outcome => ({ label: outcome.name, values: outcome.timeline.map(figure) })),
  { xLabel: 'Start', xFormat: i => (starts[i - 1] ? new Date(starts[i - 1]).toLocaleDateString(undefined, { month: 'short', day: 'numeric' }) : ''), ...options });

fill(document.querySelector('main'),
  heading(`Backtest of ${backtest.campaign}`, `Planned before ${backtest.from} · ${count(hybrid.rounds, 'round')} · ${count(hybrid.taskRounds, 'task-round')}`),
  figures(
    ['Hybrid coverage', percent(hybrid.coverage)],
    ['Hybrid cost a round', money(hybrid.costPerRound)],
    ['Shortfall promised', percent(hybrid.promisedShortfallRisk), 'from contracts alone'],
    ['Shortfall observed', percent(hybrid.observedShortfallRisk), 'before backup hiring']),
  card('Policies', table(outcomes, [
    ['Policy', outcome => outcome.name],
    ['Coverage', outcome => percent(outcome.coverage), 'number'],
    ['Cost a round', outcome => money(outcome.costPerRound), 'number'],
    ['Offers sent', outcome => number(outcome.offersSent), 'number'],
    ['Decision time', outcome => `${number(outcome.meanDecisionMillis)} ms`, 'number'],
  ])),
  columns(
    card('Coverage', overTime('Share of tasks covered at each start', moment => moment.coverage, { format: percent, most: 1 })),
    card('Spend', overTime('Amount paid at each start', moment => moment.paid))),
  notice('live', `${backtest.fromTables} ${backtest.simulated}`));
