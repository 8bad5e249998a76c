// How many each weekly shift needs. A site's first task is made here too.
import { FieldGrid, type Fields, Form, Select } from "../../common/forms";
import { change, ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Card, Notice, Soft } from "../../common/ui";
import { groupBy } from "../../common/words";
import { amendQuery, useQuery } from "../address";
import { amend, create, type Site, siteDocument, type Task, taskDocument, tasksAt } from "../catalogue";
import { Controls, CURRENCY, changesIn, NUMBER, PERCENT, type Spec, TEXT } from "../editing/fields";
import { Load } from "../load";
import { usualWeek } from "./Shifts";
import { NoShifts, nameOfSlot, ShiftTable, type Slot } from "./ShiftTable";
import { type AtSite, finishStep, StepNote, saveLabel } from "./SiteFrame";

type Outline = Schemas["WeekOutline"];

/** A first budget pays this many workers for each one needed, so that it does not hold a plan back. */
const HEADROOM = 5;

const TASK: Spec[] = [
  { name: "title", label: "What is the work called?", kind: TEXT, hint: "Workers see this" },
  {
    name: "maxShortfallRisk",
    label: "Risk of having too few, in %",
    kind: PERCENT,
    required: true,
    hint: "At most, in each shift. Less risk books more people.",
  },
];

const PAY: Spec[] = [
  {
    name: "minHourlyPay",
    label: "Pay for an hour",
    kind: NUMBER,
    required: true,
    hint: "For each who comes. A worker may have a higher rate.",
  },
  { name: "currency", label: "Currency", kind: CURRENCY, required: true },
];

export function Need(at: AtSite) {
  const { id } = at.site;
  const query = useQuery();
  return (
    <Card title="How many you need">
      <StepNote at={at} step="need">
        Give the workers who must be there in a usual week. Crewcast books more, to allow for those who do not come. For
        one date, open it in the week.
      </StepNote>
      <Load by={() => Promise.all([usualWeek(id), tasksAt(id)])} every={ONCE}>
        {([week, tasks]) => {
          const task = tasks.find((each) => each.id === query.task) ?? tasks[0];
          if (week.guessed || week.demand.length === 0) return <NoShifts site={id} />;
          if (!task) return <FirstTask at={at} week={week} />;
          return (
            <>
              {tasks.length > 1 && (
                <FieldGrid>
                  <Select
                    label="Task"
                    choices={tasks.map((each) => [each.id, each.title ?? each.id])}
                    chosen={task.id}
                    onPick={(picked) => amendQuery({ task: picked })}
                  />
                </FieldGrid>
              )}
              <TaskNeed key={task.id} at={at} week={week} task={task} />
            </>
          );
        }}
      </Load>
    </Card>
  );
}

const fieldOf = ({ day, shift }: Slot) => `${day} ${shift}`;
const typedIn = (week: Outline, field: Fields) =>
  week.demand.map((slot) => ({ day: slot.day, shift: slot.shift, qualityTarget: Number(field(fieldOf(slot))) }));

const Grid = ({ week, target }: { week: Outline; target: (slot: Slot) => number | null | undefined }) => (
  <ShiftTable week={week}>
    {(slot) => (
      <div key={slot.day} class="slot">
        <input
          name={fieldOf(slot)}
          aria-label={nameOfSlot(slot)}
          type="number"
          min={0}
          max={1_000_000}
          step="any"
          required
          defaultValue={String(target(slot) ?? "")}
        />
        {slot.usualTurnout !== null && <span class="soft">{Math.round(slot.usualTurnout)} came</span>}
      </div>
    )}
  </ShiftTable>
);

function TaskNeed({ at, week, task }: { at: AtSite; week: Outline; task: Task }) {
  const save = async (field: Fields) => {
    const changed = typedIn(week, field).filter(
      (row, place) => row.qualityTarget !== week.demand[place]?.targets[task.id],
    );
    const isChanged = (need: Task["demand"][number]) =>
      changed.some(({ day, shift }) => need.day === day && need.shift === shift);
    if (changed.length > 0)
      await amend(taskDocument(at.site.id, task.id), ({ demand }) => ({
        demand: [...demand.filter((need) => !isChanged(need)), ...changed],
      }));
    finishStep(at, "need");
  };
  return (
    <Form submit={saveLabel(at)} does={save}>
      <Grid week={week} target={(slot) => slot.targets[task.id]} />
      <Soft>
        0 means no work. A shift's budget grows with its need. After raising a need, plan again to book more people.
      </Soft>
    </Form>
  );
}

function FirstTask({ at, week }: { at: AtSite; week: Outline }) {
  const { site } = at;
  const save = async (field: Fields) => {
    const rows = typedIn(week, field);
    const [commonest] = groupBy(
      rows.filter((row) => row.qualityTarget > 0),
      (row) => String(row.qualityTarget),
    ).sort(([, one], [, other]) => other.length - one.length);
    if (!commonest) throw new Error("At least one shift must need someone");
    const qualityTarget = Number(commonest[0]);
    const [terms, task] = [changesIn(PAY, field, site), changesIn(TASK, field, {})];
    await change(siteDocument(site.id).patch(terms));
    await create(taskDocument(site.id, "work"), {
      ...task,
      qualityTarget,
      budget: Math.ceil(HEADROOM * qualityTarget * dearestShift({ ...site, ...terms }, week)),
      demand: rows.filter((row) => row.qualityTarget !== qualityTarget),
    });
    finishStep(at, "need");
  };
  return (
    <Form submit={saveLabel(at)} does={save}>
      {week.demand.some((slot) => slot.guessedTarget !== null) && (
        <Notice tone="live">
          These are guesses: numbers that your recent shifts nearly always reached. Below each is how many usually came.
        </Notice>
      )}
      <Grid week={week} target={(slot) => slot.guessedTarget ?? 1} />
      <FieldGrid>
        <Controls specs={TASK} stored={{ maxShortfallRisk: 0.1 }} />
        <Controls specs={PAY} stored={{ ...site, minHourlyPay: site.minHourlyPay || null }} />
      </FieldGrid>
      <Soft>The work gets a budget of five times its pay, which Tasks can change.</Soft>
    </Form>
  );
}

/** Roughly, for a first budget. A worker with no rates of its own costs a little over 1. */
function dearestShift({ minHourlyPay, minReward }: Site, { shifts }: Outline): number {
  const hour = (time = "") => Date.parse(`1970-01-01T${time}Z`) / 3_600_000;
  return Math.max(
    2,
    minReward,
    ...shifts.map(
      ({ start, end, payFactor = 1 }) => minHourlyPay * payFactor * ((hour(end) - hour(start) + 24) % 24 || 24),
    ),
  );
}
