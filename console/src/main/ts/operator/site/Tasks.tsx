import { agrees } from "../../common/dialogs";
import { Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Action, Badge, Card } from "../../common/ui";
import { count, money, NONE, number, percent } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { taskDocument, tasksAt } from "../catalogue";
import { Creator, Editor } from "../editing/Editor";
import { DATE, LINES, NUMBER, PERCENT, PLACE, type Spec, TEXT } from "../editing/fields";
import { Load } from "../load";
import { LinkButton } from "../parts";
import { Bids } from "./Bids";
import type { AtSite } from "./SiteFrame";

const SPECS: Spec[] = [
  { name: "title", label: "Title", kind: TEXT, hint: "What workers see" },
  {
    name: "qualityTarget",
    label: "Workers needed",
    kind: NUMBER,
    required: true,
    hint: "Unless Need says otherwise. A worker counts for its quality.",
  },
  { name: "budget", label: "Budget", kind: NUMBER, required: true, hint: "For one round" },
  { name: "maxShortfallRisk", label: "Risk of having too few, in %", kind: PERCENT, hint: "10 if empty" },
  { name: "maxOverrunRisk", label: "Risk of overspending, in %", kind: PERCENT, hint: "10 if empty" },
  { name: "priority", label: "Priority", kind: NUMBER, hint: "For when not all tasks can be served" },
  { name: "address", label: "Address", kind: TEXT },
  { name: "position", label: "Position", kind: PLACE, hint: "Such as 48.857, 2.352" },
  { name: "from", label: "First day", kind: DATE, hint: "Empty for always" },
  { name: "until", label: "Last day", kind: DATE, hint: "Empty for no end" },
  { name: "instructions", label: "Instructions", kind: LINES },
];

/** It never says that all is well, since a promise is an average and only the week shows each round. */
function Flaw({ promise }: { promise?: Schemas["TaskRisk"] }) {
  if (!promise) return <Badge tone="warn">In no signed plan</Badge>;
  if (promise.voided) return <Badge tone="warn">Needs a new plan</Badge>;
  if (promise.drifted) return <Badge tone="bad">Short more often than promised</Badge>;
  return promise.guaranteed ? null : <Badge tone="warn">Over its limit</Badge>;
}

export function Tasks({ site, risk }: AtSite) {
  const promiseOf = (id: string) => risk.tasks.find(({ task }) => task === id);
  const record = (promise?: Schemas["TaskRisk"]) =>
    promise?.rounds ? `${promise.shortfalls} of ${count(promise.rounds, "round")}` : NONE;
  return (
    <>
      <Card title="Tasks" aside={<LinkButton href={to`/sites/${site.id}/new-task`}>Add a task</LinkButton>}>
        <Load by={() => tasksAt(site.id)}>
          {(tasks) => (
            <Table
              items={tasks}
              empty="This site has no tasks. Add one, or say what its shifts need."
              columns={[
                [
                  "Task",
                  ({ id, title }) => <a href={to`/sites/${site.id}/tasks/${id}`}>{title ? `${id}: ${title}` : id}</a>,
                ],
                [
                  "Needed",
                  ({ qualityTarget, demand }) => `${number(qualityTarget)}${demand.length > 0 ? ", varies" : ""}`,
                  "number",
                ],
                ["Budget", ({ budget }) => money(budget, site.currency), "number"],
                [
                  "Limit on the risk",
                  ({ id, maxShortfallRisk }) =>
                    promiseOf(id)?.withBackups
                      ? `${percent(1 - site.confidence)}, with backups`
                      : percent(maxShortfallRisk),
                  "number",
                ],
                ["Promised", ({ id }) => percent(promiseOf(id)?.promisedShortfallRisk), "number"],
                ["Fell short", ({ id }) => record(promiseOf(id)), "number"],
                ["", ({ id }) => <Flaw promise={promiseOf(id)} />],
              ]}
            />
          )}
        </Load>
      </Card>
      {site.policy === "POSTED_PRICE" && <Bids site={site} />}
    </>
  );
}

const toTasks = ({ site }: Pick<AtSite, "site">) => go(to`/sites/${site.id}/tasks`);

export const NewTask = ({ site }: AtSite) => (
  <>
    <h2>Add a task</h2>
    <Creator documentOf={(id) => taskDocument(site.id, id)} specs={SPECS} done={() => toTasks({ site })} />
  </>
);

export function EditTask({ site, id }: AtSite & { id: string }) {
  const remove = async () => {
    if (!(await agrees(`Delete the task ${id}?`, "Its past rounds and payments stay.", "Yes, delete it"))) return;
    await api.call("delete", "/v1/sites/{site}/tasks/{task}", { path: { site: site.id, task: id } });
    toTasks({ site });
  };
  return (
    <>
      <h2>Task {id}</h2>
      <Editor
        document={taskDocument(site.id, id)}
        specs={SPECS}
        done={() => toTasks({ site })}
        beside={<Action does={remove}>Delete</Action>}
      />
    </>
  );
}
