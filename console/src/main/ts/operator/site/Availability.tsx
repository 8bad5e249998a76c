// Who can work when, as a grid of workers and weekly shifts.
import { useState } from "preact/hooks";
import { newId, problemOf } from "../../common/api";
import { agrees, toast } from "../../common/dialogs";
import { FieldGrid, Form, faultIn, Lines } from "../../common/forms";
import { Scroller } from "../../common/layout";
import { change, ONCE, refreshAll } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { nameOfDay } from "../../common/time";
import { Action, Card, Empty, Row } from "../../common/ui";
import { count, groupBy } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { workerDocument } from "../catalogue";
import { Load, Paged } from "../load";
import { byName, someOf } from "../names";
import { useSearch } from "../parts";
import { usualWeek } from "./Shifts";
import { NoShifts, nameOfSlot, type Slot } from "./ShiftTable";
import { type AtSite, finishStep, isNew, StepNote } from "./SiteFrame";

type Person = Schemas["WorkerInWeek"];

const MOST_NAMES = 200;

export function Availability(at: AtSite) {
  const site = at.site.id;
  const [search, field] = useSearch();
  const load = (cursor: string) =>
    api.call("get", "/v1/sites/{site}/workers", { path: { site }, query: { search, cursor, limit: 50 } });
  return (
    <>
      <Card
        title="Who can work when"
        aside={
          isNew(at) && (
            <Action does={() => finishStep(at, "availability")} primary>
              Continue
            </Action>
          )
        }
      >
        <StepNote at={at} step="availability">
          Untick the shifts that someone cannot do. Each tick is saved at once. Workers can also do this on their own
          page.
        </StepNote>
        <FieldGrid>{field}</FieldGrid>
        <Load by={() => usualWeek(site)} every={ONCE}>
          {(week) =>
            week.guessed ? (
              <NoShifts site={site} />
            ) : (
              <Paged key={search} by={load}>
                {(people) =>
                  people.length > 0 ? (
                    <Grid people={byName(people)} slots={week.demand} />
                  ) : (
                    <Empty>
                      {search
                        ? "Nobody has that in their name or id."
                        : "This site has no workers yet. Add them below."}
                    </Empty>
                  )
                }
              </Paged>
            )
          }
        </Load>
      </Card>
      <AddPeople site={site} />
    </>
  );
}

const Grid = ({ people, slots }: { people: Person[]; slots: Slot[] }) => (
  <Scroller>
    <table class="ticks">
      <thead>
        <tr>
          <td />
          {groupBy(slots, ({ day }) => day).map(([day, own]) => (
            <th key={day} colSpan={own.length} scope="colgroup">
              {nameOfDay(day, "short")}
            </th>
          ))}
        </tr>
        <tr>
          <th scope="col">Worker</th>
          {slots.map((slot) => (
            <th key={nameOfSlot(slot)} scope="col">
              {slot.shift}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {people.map((person) => (
          <tr key={person.id}>
            <th scope="row">
              <a href={to`/workers/${person.id}`}>{person.name ?? person.id}</a>
            </th>
            {slots.map((slot) => (
              <td key={nameOfSlot(slot)}>
                <Tick person={person} slot={slot} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </Scroller>
);

/** It shows the wish at once, and what is stored once that has been read again. */
export function Tick({ person, slot }: { person: Person; slot: Slot }) {
  const [wish, setWish] = useState<boolean | null>(null);
  const { day, shift } = slot;
  const save = async (available: boolean) => {
    setWish(available);
    await change(
      api.call("patch", "/v1/workers/{worker}/availability", {
        path: { worker: person.id },
        body: { day, shift, available },
      }),
    ).catch((failure) => toast(problemOf(failure).message.replace(/^available/, person.name ?? person.id)));
    setWish(null);
  };
  return (
    <input
      type="checkbox"
      aria-label={`${person.name ?? person.id}, ${nameOfSlot(slot)}`}
      checked={wish ?? person.available.includes(`${day} ${shift}`)}
      onChange={(event) => save(event.currentTarget.checked)}
    />
  );
}

async function alreadyKnown(names: string[]): Promise<string[]> {
  const known: string[] = [];
  for (const search of names) {
    const { items } = await api.call("get", "/v1/workers", { query: { search: search.slice(0, 200) } });
    if (items.some(({ id, name }) => (name ?? id)?.toLowerCase() === search.toLowerCase())) known.push(search);
  }
  return known;
}

/** Ids stand in events and in payout files, so they are made up and hold no name. */
function AddPeople({ site }: { site: string }) {
  const [text, setText] = useState("");
  const add = async () => {
    const names = text.split("\n").flatMap((line) => line.trim() || []);
    if (names.length > MOST_NAMES)
      throw faultIn("name", `has ${names.length} lines, but takes at most ${MOST_NAMES}. Import a table for more`);
    if (text.includes("\t")) throw faultIn("name", "has several columns. Paste only the column of names");
    const twice = names.find((name, place) => names.indexOf(name) !== place);
    if (twice) throw faultIn("name", `has “${twice}” twice. If those are two people, tell them apart`);
    const taken = await alreadyKnown(names);
    const warning = `There are already workers called: ${someOf(taken)}.\nIf you mean the same people, go back, and add this site to them under People.`;
    if (taken.length > 0 && !(await agrees("Add them as other people?", warning, "Yes, they are others"))) return;
    try {
      for (const [place, name] of names.entries()) {
        await workerDocument(`w-${newId().replaceAll("-", "").slice(0, 10)}`).put({ name, cost: 0, sites: [site] });
        // After a failure, the field holds only those who are left to add.
        setText(names.slice(place + 1).join("\n"));
      }
    } finally {
      await refreshAll();
    }
    toast(`Added ${count(names.length, "worker")}.`);
  };
  return (
    <Card title="Add people">
      <Form
        submit="Add"
        plain
        does={add}
        beside={
          <Row>
            <a href="#/new-worker">Or add one with all its details</a>
          </Row>
        }
      >
        <Lines
          label="Names"
          name="name"
          hint="One on each line. They get the site's pay for an hour."
          required
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </Form>
    </Card>
  );
}
