// The page that `crewcast backtest --report` writes. Its data is inside it.
import { render } from "preact";
import { useState } from "preact/hooks";
import { CrewSizes, LineChart, type LineChartProps } from "../common/charts";
import { Select } from "../common/forms";
import { Columns, Figures, Heading, Table } from "../common/layout";
import { Card, Notice, Soft } from "../common/ui";
import { count, groupBy, number, percent, words } from "../common/words";
import type { Backtest, Moment } from "./backtest";

const backtest: Backtest = JSON.parse(document.querySelector("#backtest")?.textContent ?? "");
const outcomes = Object.entries(backtest.policies).map(([name, outcome]) => ({
  ...outcome,
  name: words(name).replace("Hybrid ", "Hybrid: "),
}));
const hybrid = backtest.policies.HYBRID;

/** Under MIN_TOTAL_COST, the promise is for contracts and backups together. */
const backed = backtest.totalCosts.length > 0;
const promised = backed ? hybrid : backtest.policies.CONTRACTS_ONLY;

/** Rounds are spaced evenly, since the hours between them hold nothing. */
function OverTime(chart: Omit<LineChartProps, "xs">) {
  const dateOf = (place: number) => {
    const moment = hybrid.timeline[place - 1];
    return moment
      ? new Date(moment.startsAt).toLocaleDateString(undefined, { month: "short", day: "numeric", year: "2-digit" })
      : "";
  };
  return <LineChart xs={hybrid.timeline.map((_, place) => place + 1)} x={["Start", dateOf]} {...chart} />;
}

const byPolicy = (figure: (moment: Moment) => number) =>
  outcomes.map(({ name, timeline }) => ({ label: name, values: timeline.map(figure) }));

const againstPromise = (observed: (number | null)[], promise: (number | null)[]) => [
  { label: "Observed", values: observed },
  { label: "Promised", values: promise, dashed: true, tone: "bad" },
];

/** The share of all guaranteed task-rounds up to each start. */
function soFar(figure: (moment: Moment) => number): (number | null)[] {
  let [total, promises] = [0, 0];
  return promised.timeline.map((moment) => {
    total += figure(moment);
    promises += moment.promises;
    return promises > 0 ? total / promises : null;
  });
}

/** A site's last plan, with a choice of the earlier ones. */
function HowMany({ site, plans }: { site: string; plans: Backtest["totalCosts"] }) {
  const [from, setFrom] = useState(plans.at(-1)?.from);
  const plan = plans.find((each) => each.from === from);
  return (
    <Card
      title={`How many to contract at ${site}`}
      aside={
        <Select
          label="Plan from"
          choices={plans.map((each) => [each.from, each.from])}
          chosen={from}
          onPick={setFrom}
        />
      }
    >
      {plan && <CrewSizes key={from} of={plan.totalCost} />}
    </Card>
  );
}

function ByShift({ site, shifts }: { site: string; shifts: Backtest["shifts"] }) {
  const nameOf = (weekly?: (typeof shifts)[number]) => (weekly ? `${weekly.day} ${weekly.shift}` : "");
  return (
    <Card title={`Each weekly shift at ${site}`}>
      <Soft>By contracts alone. A shift has few rounds, so chance moves its observed share a good deal.</Soft>
      <LineChart
        label="Shortfall that was promised and that was observed in each weekly shift"
        xs={shifts.map((_, place) => place + 1)}
        series={againstPromise(
          shifts.map((each) => each.shortfalls / each.taskRounds),
          shifts.map((each) => each.promisedShortfallRisk),
        )}
        format={percent}
        x={["Shift", (place) => nameOf(shifts[place - 1])]}
      />
      <Table
        items={shifts}
        columns={[
          ["Shift", nameOf],
          ["Promised", (each) => percent(each.promisedShortfallRisk), "number"],
          ["Fell short", (each) => `${each.shortfalls} of ${each.taskRounds}`, "number"],
        ]}
      />
    </Card>
  );
}

const Report = () => (
  <>
    <Heading
      title={`Backtest of ${backtest.campaign}`}
      note={`Planned before ${backtest.from} · ${count(hybrid.rounds, "round")} · ${count(hybrid.taskRounds, "task-round")}`}
    />
    <Figures
      of={[
        ["Hybrid coverage", percent(hybrid.coverage)],
        ["Hybrid cost a round", number(hybrid.costPerRound)],
        [
          "Shortfall promised",
          percent(promised.promisedShortfallRisk),
          backed ? "with backup hiring" : "from contracts alone",
        ],
        ["Shortfall observed", percent(hybrid.observedShortfallRisk), `${backed ? "after" : "before"} backup hiring`],
      ]}
    />
    <Card title="Promised against observed">
      <Soft>{`The share of guaranteed task-rounds so far that ${backed ? "contracts and backups" : "contracts alone"} left short · ${count(backtest.renewals, "renewal")}`}</Soft>
      <OverTime
        label="Shortfall that was promised and that was observed, up to each start"
        series={againstPromise(
          soFar((moment) => moment.shortfalls),
          soFar((moment) => moment.promisedShortfalls),
        )}
        format={percent}
      />
    </Card>
    {groupBy(backtest.shifts, ({ site }) => site).map(([site, shifts]) => (
      <ByShift key={site} site={site} shifts={shifts} />
    ))}
    {backtest.shortages.map(({ site, from, shortage }) => (
      <Notice key={site + from} tone="warn">{`${site}, from ${from}: ${shortage}`}</Notice>
    ))}
    <Card title="Policies">
      <Table
        items={outcomes}
        columns={[
          ["Policy", (outcome) => outcome.name],
          ["Coverage", (outcome) => percent(outcome.coverage), "number"],
          ["Cost a round", (outcome) => number(outcome.costPerRound), "number"],
          ["Offers sent", (outcome) => number(outcome.offersSent), "number"],
          ["For each hire", (outcome) => number(outcome.offerTally.offersPerHire), "number"],
          ["Accepted, but withdrawn", (outcome) => percent(outcome.offerTally.withdrawnShare), "number"],
          ["Decision time", (outcome) => `${number(outcome.meanDecisionMillis)} ms`, "number"],
        ]}
      />
    </Card>
    {groupBy(backtest.totalCosts, ({ site }) => site).map(([site, plans]) => (
      <HowMany key={site} site={site} plans={plans} />
    ))}
    <Columns>
      <Card title="Coverage">
        <OverTime
          label="Share of tasks covered at each start"
          series={byPolicy((moment) => moment.coverage)}
          format={percent}
          most={1}
        />
      </Card>
      <Card title="Spend">
        <OverTime label="Amount paid at each start" series={byPolicy((moment) => moment.paid)} />
      </Card>
    </Columns>
    <Notice tone="live">{`${backtest.fromTables} ${backtest.simulated}`}</Notice>
  </>
);

render(<Report />, document.querySelector("main") as Element);
