import { useState } from "preact/hooks";
import { problemOf } from "../../common/api";
import { agrees, toast } from "../../common/dialogs";
import { FieldGrid, fieldsOf } from "../../common/forms";
import { ONCE, refreshAll } from "../../common/resource";
import { clock, day } from "../../common/time";
import { Action, Card, Row, Soft } from "../../common/ui";
import { count, words } from "../../common/words";
import { api, isOperator } from "../account";
import { go, to } from "../address";
import { amend, dayAt, type Site, siteDocument, tasksAt } from "../catalogue";
import { Dates } from "../editing/Dates";
import { Editor } from "../editing/Editor";
import { Controls, CURRENCY, type Kind, NUMBER, oneOf, type Spec, TEXT, ZONE } from "../editing/fields";
import { Load } from "../load";
import type { AtSite } from "./SiteFrame";

/** The gateway makes these from the site's own record, so a new setting needs nothing here. */
interface Setting {
  name: string;
  label: string;
  hint: string;
  type: string;
  choices: string[];
}

const SPECIAL: Record<string, Kind> = { timeZone: ZONE, currency: CURRENCY };
const YES_OR_NO: Kind = {
  ...oneOf([
    ["false", "No"],
    ["true", "Yes"],
  ]),
  read: (text) => text === "true",
};

function kindOf({ name, type, choices }: Setting): Kind {
  if (choices.includes("true")) return YES_OR_NO;
  if (choices.length > 0) return oneOf(choices.map((choice) => [choice, words(choice)]));
  return SPECIAL[name] ?? (type === "number" ? NUMBER : TEXT);
}

/** Closed days have a card of their own, and a site with shifts can have no schedule. */
async function sectionsFor(site: Site): Promise<{ title: string; specs: Spec[] }[]> {
  const sections: { title: string; fields: Setting[] }[] = await (await api.open("settings-form.json", {})).json();
  const apart = site.shifts.length > 0 ? ["closedOn", "schedule"] : ["closedOn"];
  return sections.map(({ title, fields }) => ({
    title,
    specs: fields
      .filter(({ name }) => !apart.includes(name))
      .map((field) => ({ name: field.name, label: field.label, hint: field.hint, kind: kindOf(field) })),
  }));
}

export function Settings({ site }: AtSite) {
  const [tried, setTried] = useState<Tried>({});
  const [saves, setSaves] = useState(0);
  const document = siteDocument(site.id);
  const note = (form: HTMLFormElement | null) =>
    setTried({ schedule: fieldsOf(form)("schedule"), timeZone: fieldsOf(form)("timeZone") });
  const preview = <NextRounds key={JSON.stringify(tried)} site={site} tried={tried} />;
  return (
    <>
      <Load by={() => sectionsFor(site)} every={ONCE}>
        {(sections) => (
          <Editor
            document={document}
            specs={sections.flatMap(({ specs }) => specs)}
            key={saves}
            done={() => setSaves(saves + 1)}
          >
            {(stored) =>
              sections.map(({ title, specs }) => (
                <Card key={title} title={title}>
                  <div class="stack" onChange={(event) => note(event.currentTarget.closest("form"))}>
                    <FieldGrid>
                      <Controls specs={specs} stored={stored} />
                    </FieldGrid>
                    {specs.some(({ name }) => name === "timeZone") && preview}
                    {specs.some(({ name }) => name === "maxHoursPerWeek") && (
                      <Soft>
                        A stricter rule binds new plans and bookings, and signed contracts stay.{" "}
                        <a href={to`/sites/${site.id}?view=people`}>See who is over the limit</a>
                      </Soft>
                    )}
                  </div>
                </Card>
              ))
            }
          </Editor>
        )}
      </Load>
      <Dates
        title="Closed days"
        note="A closed day has no rounds, and its workers are told."
        today={dayAt(site.id)}
        dates={site.closedOn}
        save={(edit) => amend(document, ({ closedOn }) => ({ closedOn: edit(closedOn) }))}
      />
      {isOperator() && <Deletion site={site.id} />}
    </>
  );
}

const NO_ROUNDS = "No round opens by itself. Set up shifts, or give a schedule.";

interface Tried {
  schedule?: string;
  timeZone?: string;
}

function NextRounds({ site, tried }: { site: Site; tried: Tried }) {
  const describe = async () => {
    if (site.schedule && tried.schedule === "") return NO_ROUNDS;
    const { starts } = await api.call("get", "/v1/sites/{site}/next-rounds", {
      path: { site: site.id },
      query: { ...tried },
    });
    return starts.length > 0
      ? `Next rounds: ${starts.map((start) => `${day(start)}, ${clock(start)}`).join("; ")}.`
      : NO_ROUNDS;
  };
  const refusal = (failure: unknown) =>
    problemOf(failure).status === 400
      ? "No rounds can be worked out from this time zone and schedule."
      : Promise.reject(failure);
  return <Load by={() => describe().catch(refusal)}>{(text) => <Soft>{text}</Soft>}</Load>;
}

/** The API deletes only a site that has no tasks, and only a task that has no contracts. */
function Deletion({ site }: { site: string }) {
  const path = { site };
  const remove = async () => {
    const [contracts, tasks] = await Promise.all([api.list("/v1/sites/{site}/contracts", { path }), tasksAt(site)]);
    const warning = `This ends ${count(contracts.length, "contract")}, and deletes ${count(tasks.length, "task")} with the site's shifts and settings. It cannot be undone. Its workers, history, rounds and payments stay.`;
    if (!(await agrees(`Delete the site ${site}?`, warning, "Yes, delete it"))) return;
    for (const { id } of contracts)
      await api.call("post", "/v1/contracts/{contract}/terminate", { path: { contract: id } });
    for (const { id } of tasks) await api.call("delete", "/v1/sites/{site}/tasks/{task}", { path: { site, task: id } });
    await api.call("delete", "/v1/sites/{site}", { path });
    go("#/");
    toast(`${site} is deleted.`);
    await refreshAll();
  };
  return (
    <Card title="Deleting the site">
      <Soft>You are told what goes before anything does.</Soft>
      <Row>
        <Action does={remove}>Delete this site</Action>
      </Row>
    </Card>
  );
}
