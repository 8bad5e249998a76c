// Whom a plan books, what that changes, and whom it leaves out.
import { Table } from "../../common/layout";
import { ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { nameOfDay, timeOfDay, WEEKDAYS } from "../../common/time";
import { Action, Badge, Card, Soft } from "../../common/ui";
import { count, number, percent, words } from "../../common/words";
import { useExtra } from "../load";
import { inPlainWords, nameOf } from "../names";
import { State, Who } from "../parts";
import { needOf, RiskBadge, riskOf, verdictOn } from "../week/risk";
import { Crew, WeekGrid } from "../week/WeekGrid";
import { payOf, workOf } from "./Contracts";
import { type Job, plansAt, type Result, readPlan } from "./job";
import type { Wishes } from "./Wishes";

type Outlook = Schemas["ShiftOutlook"];
type Planned = Schemas["PlannedContract"];

const find = <T extends { day: string; shift: string }>(all: T[], day: string, shift: string) =>
  all.find((each) => each.day === day && each.shift === shift);
const extendsSigned = ({ contracts }: Result) => contracts.some(({ signed }) => signed);

/** The weekly shifts of the plan that is in force, unless that is this one. */
async function signedWeek({ id, site, state }: Job): Promise<Outlook[]> {
  const { signed } = state === "SIGNED" ? { signed: undefined } : await plansAt(site);
  return signed && signed.id !== id ? ((await readPlan(signed.id)).result?.roster?.shifts ?? []) : [];
}

export function PlanWeek({ job, result, roster }: { job: Job; result: Result; roster: Schemas["RosterOutlook"] }) {
  const before = useExtra(() => signedWeek(job), ONCE) ?? [];
  const contracts = new Map(result.contracts.map((contract) => [contract.worker, contract]));
  const compares = extendsSigned(result);
  const cell = (day: string, shift: string) => {
    const outlook = find(roster.shifts, day, shift);
    if (!outlook) return null;
    const staffing = { ...outlook, atRisk: outlook.cause !== null };
    const isAdded = (contract?: Planned) =>
      compares && contract && (!contract.signed || find(contract.shifts, day, shift)?.pending);
    const was = find(before, day, shift);
    return (
      <div class={`cell ${verdictOn(staffing).tone}`}>
        <RiskBadge of={staffing} />
        {was && percent(riskOf(was)) !== percent(riskOf(outlook)) && (
          <span class="soft">Signed at {percent(riskOf(was))}</span>
        )}
        <Crew
          members={outlook.workers.map((worker) => ({
            worker,
            mark: isAdded(contracts.get(worker)) ? "new" : undefined,
          }))}
          booked={outlook.workers.length}
          needed={needOf(outlook)}
        />
      </div>
    );
  };
  const shifts = new Map(
    [...roster.shifts]
      .sort((one, other) => one.start.localeCompare(other.start))
      .map((outlook) => [outlook.shift, outlook]),
  );
  return (
    <Card title="A usual week">
      <WeekGrid
        days={WEEKDAYS.map((key) => ({ key, title: nameOfDay(key, "short") }))}
        shifts={[...shifts].map(([key, { start, hours }]) => ({
          key,
          title: key,
          note: `${timeOfDay(start)}, ${count(hours, "hour")}`,
        }))}
        cell={cell}
      />
      <Soft>
        A percentage is the chance that too few of those booked come. The week has{" "}
        {count(roster.hoursBooked, "booked hour")}.
      </Soft>
    </Card>
  );
}

/** A plan keeps what is signed, so all that it can change is to add. A renewal also lets contracts lapse. */
function changesIn(result: Result): Schemas["CrewChange"][] {
  return (
    result.renewal?.changes ??
    result.contracts.flatMap((contract): Schemas["CrewChange"][] => {
      const added = contract.shifts.filter(({ pending }) => pending);
      if (!contract.signed) return [{ worker: contract.worker, move: "JOINS", reason: workOf(contract) }];
      return added.length > 0
        ? [{ worker: contract.worker, move: "GAINS_SHIFTS", reason: workOf({ ...contract, shifts: added }) }]
        : [];
    })
  );
}

export function Changes({ result }: { result: Result }) {
  const aim = result.renewal?.aim ?? 1;
  return !result.renewal && !extendsSigned(result) ? null : (
    <Card title="What changes against the signed plan">
      {aim < 1 && <Soft>Shortfalls have outrun the limits, so this renewal aims at {percent(aim)} of each.</Soft>}
      {aim > 1 && (
        <Soft>Forecasts here have been too gloomy, so the promised risks are corrected by what was observed.</Soft>
      )}
      <Table
        items={changesIn(result)}
        empty="Nobody joins, and nobody lapses."
        columns={[
          ["Worker", ({ worker }) => <Who id={worker} />],
          ["Change", ({ move }) => <State of={move} />],
          ["Details", ({ reason }) => inPlainWords(reason), "prose"],
        ]}
      />
    </Card>
  );
}

export function CrewTable({ result, currency, wishes }: { result: Result; currency: string; wishes?: Wishes }) {
  const buttons = ({ worker, task, tasks, shifts, signed }: Planned) => {
    if (signed || !wishes) return signed && <Badge>Signed before</Badge>;
    return (
      <>
        <Action
          quiet
          label={`Pin ${nameOf(worker)}`}
          does={() => wishes.pin({ worker, task: shifts.length > 0 ? null : (task ?? Object.keys(tasks)[0]) })}
        >
          Pin
        </Action>
        <Action quiet label={`Exclude ${nameOf(worker)}`} does={() => wishes.exclude({ worker })}>
          Exclude
        </Action>
      </>
    );
  };
  return (
    <Card title="The crew">
      <Table
        items={result.contracts}
        keyOf={({ worker }) => worker}
        empty="This plan signs nobody."
        columns={[
          [
            "Worker",
            ({ worker }) => (
              <>
                <Who id={worker} /> {wishes?.markOf(worker)}
              </>
            ),
          ],
          ["Holds", workOf, "prose"],
          new Set(result.contracts.map(({ level }) => level)).size > 1 && ["Level", ({ level }) => words(level)],
          ["Pay for a round", (contract) => payOf(contract, currency), "number"],
          ["", buttons, "number"],
        ]}
      />
    </Card>
  );
}

export const LeftOut = ({ workers, wishes }: { workers: Schemas["PassedOver"][]; wishes?: Wishes }) => (
  <Card title="Left out, or given few shifts">
    <Table
      items={workers}
      keyOf={({ worker }) => worker}
      columns={[
        [
          "Worker",
          ({ worker }) => (
            <>
              <Who id={worker} /> {wishes?.markOf(worker)}
            </>
          ),
        ],
        ["Shifts", ({ shifts }) => number(shifts), "number"],
        ["Why", ({ reason }) => inPlainWords(reason), "prose"],
        [
          "",
          ({ worker }) =>
            wishes && (
              <Action quiet label={`Pin ${nameOf(worker)}`} does={() => wishes.pin({ worker })}>
                Pin
              </Action>
            ),
          "number",
        ],
      ]}
    />
  </Card>
);
