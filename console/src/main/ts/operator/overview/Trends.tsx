// How the latest rounds of all sites went.
import { LineChart } from "../../common/charts";
import { Columns } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Card, Soft } from "../../common/ui";
import { amounts, count, groupBy, percent, sum, totals } from "../../common/words";
import { api } from "../account";
import { useExtra } from "../load";

type Round = Schemas["RoundSummary"];

const RECENT_ROUNDS = 1000;
const DAY = 86_400;

const coverage = (rounds: Round[]) =>
  sum(rounds, (round) => round.totals.covered) / sum(rounds, (round) => round.totals.tasks);
const paidIn = (rounds: Round[]) =>
  totals(
    rounds.map((round) => round.totals),
    ({ paid }) => paid,
  );
const startOf = ({ startsAt }: Round) => Date.parse(startsAt) / 1000;
const dayOf = ({ startsAt }: Round) => new Date(startsAt).setHours(0, 0, 0, 0) / 1000;

export function Trends() {
  const recent = useExtra(() => api.call("get", "/v1/rounds", { query: { limit: RECENT_ROUNDS } }));
  const rounds = recent?.items.filter(({ phase }) => phase === "SETTLED") ?? [];
  if (rounds.length < 2) return null;
  // By day once there are several days, and until then by start.
  const daily = Math.max(...rounds.map(startOf)) - Math.min(...rounds.map(startOf)) > 3 * DAY;
  const groups = groupBy(rounds, (round) => String(daily ? dayOf(round) : startOf(round))).sort(
    ([one], [other]) => Number(one) - Number(other),
  );
  const xs = groups.map(([time]) => Number(time));
  const per = daily ? "by day" : "by round";
  const within = `in the last ${count(rounds.length, "settled round")}`;
  return (
    <Columns>
      <Card title={`Coverage ${per}`}>
        <Soft>
          {percent(coverage(rounds))} of tasks were covered {within}.
        </Soft>
        <LineChart
          label="Share of tasks covered over time"
          xs={xs}
          series={[{ label: "Covered", values: groups.map(([, own]) => coverage(own)) }]}
          format={percent}
          most={1}
        />
      </Card>
      <Card title={`Spend ${per}`}>
        <Soft>
          {amounts(paidIn(rounds), "Nothing")} was paid {within}.
        </Soft>
        <LineChart
          label="Amount paid over time"
          xs={xs}
          series={Object.keys(paidIn(rounds)).map((currency) => ({
            label: currency,
            values: groups.map(([, own]) => paidIn(own)[currency] ?? 0),
          }))}
        />
      </Card>
    </Columns>
  );
}
