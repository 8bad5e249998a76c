import { FieldGrid } from "../../common/forms";
import { type Column, Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { day, weekFrom } from "../../common/time";
import { Badge, Soft } from "../../common/ui";
import { number } from "../../common/words";
import { api } from "../account";
import { amendQuery } from "../address";
import { Paged } from "../load";
import { byName } from "../names";
import { PersonLink, useSearch } from "../parts";
import { dateOf, type RosterRound } from "./risk";

type Person = Schemas["WorkerInWeek"];

/** The week with a row for each worker. */
export function ByPerson({ site, monday, rounds }: { site: string; monday: string; rounds: RosterRound[] }) {
  const [search, field] = useSearch();
  const load = (cursor: string) =>
    api.call("get", "/v1/sites/{site}/workers", { path: { site }, query: { week: monday, search, cursor } });
  const days = weekFrom(monday).map((date): Column<Person> => {
    const own = rounds.filter((round) => dateOf(round) === date);
    return [day(date), ({ id }) => own.map((round) => <Stint key={round.startsAt} round={round} worker={id} />)];
  });
  return (
    <>
      <div class="unprinted">
        <FieldGrid>{field}</FieldGrid>
      </div>
      <Paged key={search} by={load}>
        {(people) => (
          <Table
            items={byName(people)}
            keyOf={({ id }) => id}
            empty={search ? "Nobody has that in their name or id." : "This site has no workers yet."}
            columns={[
              ["Worker", (person) => <PersonLink {...person} />],
              ["Hours", (person) => <Hours {...person} />],
              ...days,
            ]}
          />
        )}
      </Paged>
      <Soft>Hours count all sites, and also a day off, since that can be taken back.</Soft>
    </>
  );
}

function Stint({ round, worker }: { round: RosterRound; worker: string }) {
  const among = (bookings: Schemas["Booking"][]) => bookings.some((each) => each.worker === worker);
  const mark = round.off.includes(worker) ? "off" : among(round.asked) ? "asked" : "";
  return mark || among(round.bookings) ? (
    <button
      type="button"
      class={`stint ${mark}`}
      aria-haspopup="dialog"
      onClick={() => amendQuery({ day: dateOf(round), shift: round.shift })}
    >
      {mark ? `${round.shift} (${mark})` : round.shift}
    </button>
  ) : null;
}

function Hours({ hoursBooked, maxHoursPerWeek }: Person) {
  if (maxHoursPerWeek === null) return <>{number(hoursBooked)}</>;
  const text = `${number(hoursBooked)} of ${number(maxHoursPerWeek)}`;
  return hoursBooked > maxHoursPerWeek ? (
    <Badge tone="bad">{text}, over</Badge>
  ) : (
    <span class="hours">
      {text}
      <progress value={hoursBooked} max={maxHoursPerWeek} aria-hidden="true" />
    </span>
  );
}
