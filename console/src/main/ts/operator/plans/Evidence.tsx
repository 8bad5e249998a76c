// What speaks for a plan: its distributions, its alternatives, and how its rule would have done in the past.
import { useState } from "preact/hooks";
import { pause } from "../../common/api";
import { CrewSizes, Histogram } from "../../common/charts";
import { Columns, Table } from "../../common/layout";
import { ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { date } from "../../common/time";
import { Action, Badge, Card, Notice, Soft } from "../../common/ui";
import { count, money, number, percent, words } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { type Task, tasksAt } from "../catalogue";
import { Load, useExtra } from "../load";
import { inPlainWords } from "../names";
import { expectedPay, guaranteedIn, isSearching, type Job, periodOf, type Result, readPlan, replan } from "./job";

const RISK_LEVELS = [0.01, 0.02, 0.05, 0.1, 0.2];
const CHARTED_TASKS = 40;

export const TotalCost = ({ total, currency }: { total: Schemas["TotalCost"]; currency: string }) => (
  <Card title="How many to contract">
    <Soft>{`A round should pay ${money(total.contractPay, currency)} to contracts and ${money(total.backupPay, currency)} to backups, and send ${number(total.offers)} offers. This rests on ${count(total.answers, "past answer")}.`}</Soft>
    <CrewSizes of={total} />
  </Card>
);

/** A roster's week says more than one distribution for all its shifts could. */
export function TaskOutlooks({ site, result, currency }: { site: string; result: Result; currency: string }) {
  const tasks = useExtra(() => tasksAt(site), ONCE) ?? [];
  const troubleFirst = [...result.tasks].sort((one, other) => Number(one.guaranteed) - Number(other.guaranteed));
  if (result.roster && result.tasks.length === 1) return null;
  return troubleFirst.map((outlook, place) => (
    <TaskOutlook
      key={outlook.id}
      outlook={outlook}
      currency={currency}
      charted={place < CHARTED_TASKS && !result.roster ? tasks.find(({ id }) => id === outlook.id) : undefined}
    />
  ));
}

function TaskOutlook({
  outlook,
  charted,
  currency,
}: {
  outlook: Schemas["TaskOutlook"];
  charted?: Task;
  currency: string;
}) {
  const { id, guaranteed, cause, remedy, crewSize } = outlook;
  return (
    <Card
      title={id}
      aside={
        guaranteed ? (
          <Badge tone="good">Guaranteed</Badge>
        ) : (
          <Badge tone="bad">Not guaranteed{cause && `: ${words(cause).toLowerCase()}`}</Badge>
        )
      }
    >
      {remedy && <Notice tone="warn">{inPlainWords(remedy, currency)}</Notice>}
      <Soft>
        Risk of having too few {percent(outlook.promisedShortfallRisk)}
        {crewSize > 0
          ? ` · of overspending ${percent(outlook.overrunRisk)} · overbooked by ${percent(outlook.overbookingRate)}`
          : ", with no contracts"}
      </Soft>
      {charted && crewSize > 0 && (
        <Columns>
          <Histogram
            title="Quality delivered in a round"
            of={outlook.quality}
            limit={[charted.qualityTarget, "Target"]}
            wrong="below"
          />
          <Histogram
            title={`Pay in a round, ${currency}`}
            of={outlook.pay}
            limit={[charted.budget, "Budget"]}
            wrong="above"
          />
        </Columns>
      )}
    </Card>
  );
}

/** Each level is a real draft, so the one that suits can be opened and signed. */
export function Levels({ job, currency }: { job: Job; currency: string }) {
  const [drafts, setDrafts] = useState<{ id: string; risk: number; result: Result }[]>([]);
  const compare = async () => {
    setDrafts([]);
    for (const risk of RISK_LEVELS) {
      let made = await replan(job, { maxShortfallRisk: risk, timeLimitSeconds: 3 });
      for (; isSearching(made); made = await readPlan(made.id)) await pause(300);
      const { id, result, failure } = made;
      if (!result) throw new Error(failure ?? "The plan failed.");
      setDrafts((earlier) => [...earlier, { id, risk, result }]);
    }
  };
  return (
    <Card title="What each level of risk would cost" aside={<Action does={compare}>Compare levels</Action>}>
      {drafts.length === 0 ? (
        <Soft>This plans the site at five levels of risk. Each can be opened and signed.</Soft>
      ) : (
        <Table
          items={drafts}
          columns={[
            ["Risk of having too few", ({ id, risk }) => <a href={to`/plans/${id}`}>{percent(risk)}</a>],
            ["Tasks guaranteed", ({ result }) => guaranteedIn(result), "number"],
            ["Contracts", ({ result }) => number(result.contracts.length), "number"],
            ["Expected pay", ({ result }) => `${money(expectedPay(result), currency)} ${periodOf(result)}`, "number"],
          ]}
        />
      )}
    </Card>
  );
}

/** This plans several times over, so it comes last, where it moves nothing. */
export const Backtest = ({ plan }: { plan: string }) => (
  <Card title="Backtest">
    <Load by={() => api.call("get", "/v1/plans/{plan}/backtest", { path: { plan } })} every={ONCE}>
      {({ backtest: past, reason }) =>
        !past ? (
          <Soft>{reason}</Soft>
        ) : (
          <>
            <p>
              {`From ${date(past.from)} to ${date(past.to)}, the same rule would have kept a crew of ${Math.round(past.meanCrew)}, promised ${percent(past.promisedShortfallRisk)}, `}
              <strong>{`and fallen short in ${past.shortfalls} of ${count(past.taskRounds, past.taskRounds === past.rounds ? "round" : "task-round")} (${percent(past.observedShortfallRisk)}).`}</strong>
            </p>
            <Soft>
              Each plan knew only the days before it, and is held against who really came.
              {past.shortfalls > 0 && ` Short on: ${past.shortDays.map(date).join("; ")}.`}
            </Soft>
          </>
        )
      }
    </Load>
  </Card>
);
