// Who can work when, as a grid of workers and weekly shifts.

import { useState } from "preact/hooks";
import { problemOf } from "../../common/api";
import { toast } from "../../common/dialogs";
import { FieldGrid } from "../../common/forms";
import { Scroller } from "../../common/layout";
import { change, ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { nameOfDay } from "../../common/time";
import { Action, Card, Empty } from "../../common/ui";
import { groupBy } from "../../common/words";
import { api } from "../account";
import { Load, Paged } from "../load";
import { byName } from "../names";
import { PersonLink, useSearch } from "../parts";
import { AddPeople } from "./AddPeople";
import { usualWeek } from "./Shifts";
import { NoShifts, nameOfSlot, type Slot } from "./ShiftTable";
import { type AtSite, finishStep, isNew, StepNote } from "./SiteFrame";

type Person = Schemas["WorkerInWeek"];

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
              <PersonLink {...person} />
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
