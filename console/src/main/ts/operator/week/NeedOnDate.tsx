import { toast } from "../../common/dialogs";
import { Field, FieldGrid, type Fields, Form } from "../../common/forms";
import { change } from "../../common/resource";
import { Action } from "../../common/ui";
import { api } from "../account";
import { amend, type Site, type Task, taskDocument } from "../catalogue";
import type { RosterRound } from "./risk";

interface Props {
  site: Site;
  date: string;
  shift: string;
  round?: RosterRound;
  tasks: Task[];
}

export function NeedOnDate({ site, date, shift, round, tasks }: Props) {
  const existing = tasks.filter(({ from, until }) => (from ?? date) <= date && date <= (until ?? date));
  const targetOf = ({ id }: Task) => round?.tasks.find(({ task }) => task === id)?.qualityTarget ?? 0;
  const isThisRound = (need: Task["demand"][number]) => need.day === date && need.shift === shift;
  const special = existing.filter(({ demand }) => demand.some(isThisRound));
  const save = async (field: Fields) => {
    for (const [place, task] of existing.entries()) {
      const body = { day: date, shift, qualityTarget: Number(field(`need-${place}`)) };
      if (body.qualityTarget !== targetOf(task))
        await change(
          api.call("put", "/v1/sites/{site}/tasks/{task}/demand", { path: { site: site.id, task: task.id }, body }),
        );
    }
    toast("Saved, for this date only.");
  };
  const restore = async () => {
    for (const { id } of special)
      await amend(taskDocument(site.id, id), ({ demand }) => ({ demand: demand.filter((need) => !isThisRound(need)) }));
  };
  return existing.length === 0 ? null : (
    <section class="part">
      <h3>Needed on this date</h3>
      <Form
        submit="Change the need"
        plain
        does={save}
        beside={special.length > 0 && <Action does={restore}>Back to the usual</Action>}
      >
        <FieldGrid>
          {existing.map((task, place) => (
            <Field
              key={task.id}
              label={existing.length > 1 ? (task.title ?? task.id) : "Workers needed"}
              name={`need-${place}`}
              type="number"
              min={0}
              max={1_000_000}
              step="any"
              required
              defaultValue={String(targetOf(task))}
            />
          ))}
        </FieldGrid>
      </Form>
    </section>
  );
}
