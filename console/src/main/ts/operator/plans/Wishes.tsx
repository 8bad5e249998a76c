// Pins and exclusions. They take effect only in a new draft, so the one that is shown cannot be signed meanwhile.
import type { ComponentChild } from "preact";
import { useState } from "preact/hooks";
import { FieldGrid, Select } from "../../common/forms";
import { ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { nameOfDay, WEEKDAYS } from "../../common/time";
import { Action, Badge, Card, Row, Soft } from "../../common/ui";
import { go, to } from "../address";
import { siteCalled, tasksAt } from "../catalogue";
import { useExtra } from "../load";
import { nameOf } from "../names";
import { WorkerPicker } from "../WorkerPicker";
import { type Job, replan } from "./job";

type Part = Schemas["Exclusion"];
type Wish = Schemas["Pin"] & { pinned: boolean };

export interface Wishes {
  all: Wish[];
  /** Whether they differ from those that the draft was made with. */
  unplanned: boolean;
  pin(part: Part): void;
  exclude(part: Part): void;
  drop(wish: Wish): void;
  markOf(worker: string): ComponentChild;
  planAgain(): Promise<void>;
}

const partOf = ({ worker, task, shift, day }: Part) => JSON.stringify([worker, task, shift, day]);
const keyOf = (wish: Wish) => `${wish.pinned} ${partOf(wish)}`;
const isWhole = ({ task, shift, day }: Part) => !task && !shift && !day;

export function useWishes(job: Job): Wishes {
  const { pins = [], exclusions = [] } = job.request;
  const planned: Wish[] = [
    ...pins.map((pin) => ({ ...pin, pinned: true })),
    ...exclusions.map((each) => ({ ...each, pinned: false })),
  ];
  const [all, setAll] = useState(planned);
  // A new wish replaces one for the same part, and one that it would contradict.
  const add = (wish: Wish) => {
    const clashes = (old: Wish) =>
      old.worker === wish.worker && old.pinned !== wish.pinned && isWhole(old.pinned ? wish : old);
    setAll([...all.filter((old) => partOf(old) !== partOf(wish) && !clashes(old)), wish]);
  };
  const those = (pinned: boolean) => all.filter((wish) => wish.pinned === pinned).map(({ pinned: _, ...wish }) => wish);
  return {
    all,
    planAgain: async () => go(to`/plans/${(await replan(job, { pins: those(true), exclusions: those(false) })).id}`),
    unplanned: String(all.map(keyOf).sort()) !== String(planned.map(keyOf).sort()),
    pin: (part) => add({ ...part, pinned: true }),
    exclude: (part) => add({ ...part, pinned: false }),
    drop: (wish) => setAll(all.filter((each) => each !== wish)),
    markOf(worker) {
      const wish = all.find((each) => each.worker === worker);
      return wish && <Badge tone={wish.pinned ? "live" : "warn"}>{wish.pinned ? "Pinned" : "Excluded"}</Badge>;
    },
  };
}

function inWords({ worker = "", task, shift, day, pinned }: Wish): string {
  const part = [day && nameOfDay(day), shift, task].filter(Boolean).join(" ");
  return `${pinned ? "With" : "Without"} ${nameOf(worker)}${part && ` on ${part}`}`;
}

export function WishesCard({ job, wishes }: { job: Job; wishes: Wishes }) {
  const site = siteCalled(job.site);
  const rostered = site?.crew === "ROSTERED";
  const tasks = useExtra(() => tasksAt(job.site), ONCE) ?? [];
  const [part, setPart] = useState<Part>({});
  const shifts = new Set([
    ...(site?.shifts.map(({ id }) => id) ?? []),
    ...(job.result?.roster?.shifts.map(({ shift }) => shift) ?? []),
  ]);
  return (
    <Card
      title="Pins and exclusions"
      aside={
        <Action does={wishes.planAgain} primary={wishes.unplanned}>
          Plan again
        </Action>
      }
    >
      {wishes.all.length === 0 ? (
        <Soft>
          A pin puts a worker in the next draft, and an exclusion keeps one out. Neither ends a signed contract.
        </Soft>
      ) : (
        <Row>
          {wishes.all.map((wish) => (
            <Action key={keyOf(wish)} label={`Take back: ${inWords(wish)}`} does={() => wishes.drop(wish)}>
              {inWords(wish)} ×
            </Action>
          ))}
        </Row>
      )}
      <FieldGrid>
        {rostered ? (
          <>
            <Select
              label="On which day"
              choices={[["", "Any"], ...WEEKDAYS.map((code) => [code, nameOfDay(code)] as const)]}
              onPick={(day) => setPart({ ...part, day: WEEKDAYS.find((code) => code === day) })}
            />
            <Select
              label="In which shift"
              choices={[["", "Any"], ...[...shifts].map((shift) => [shift, shift] as const)]}
              onPick={(shift) => setPart({ ...part, shift: shift || undefined })}
            />
          </>
        ) : (
          tasks.length > 1 && (
            <Select
              label="Pin to the task"
              choices={tasks.map(({ id }) => [id, id])}
              onPick={(task) => setPart({ task })}
            />
          )
        )}
      </FieldGrid>
      <WorkerPicker site={job.site} label="Find anyone">
        {({ id: worker, name }) => (
          <>
            <Action
              label={`Pin ${name} here`}
              does={() => wishes.pin(rostered ? { worker, ...part } : { worker, task: part.task ?? tasks[0]?.id })}
            >
              Pin
            </Action>
            <Action
              label={`Exclude ${name} here`}
              does={() => wishes.exclude(rostered ? { worker, ...part } : { worker })}
            >
              Exclude
            </Action>
          </>
        )}
      </WorkerPicker>
    </Card>
  );
}
