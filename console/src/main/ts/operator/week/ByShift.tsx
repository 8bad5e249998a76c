import { clock, dayOfMonth, onClockOf, timeOfDay, WEEKDAYS, weekday, weekFrom, zoneNote } from "../../common/time";
import { Badge, Empty, Soft } from "../../common/ui";
import { amendQuery, to } from "../address";
import { dayAt, type Site, zoneOf } from "../catalogue";
import { dateOf, isAhead, needOf, RiskBadge, type RosterRound, verdictOn } from "./risk";
import { type Axis, Crew, WeekGrid } from "./WeekGrid";

/** The site's own shifts, and any other time at which this week has a round. */
function shiftsIn(site: Site, rounds: RosterRound[]): Axis[] {
  const rows = new Map(
    site.shifts.map(({ id, start, end }) => [id, { start, note: `${timeOfDay(start)} – ${timeOfDay(end)}` }]),
  );
  for (const { shift, localStartsAt, endsAt } of rounds) {
    if (!rows.has(shift))
      rows.set(shift, { start: localStartsAt.slice(11, 16), note: `to ${clock(onClockOf(localStartsAt, endsAt))}` });
  }
  return [...rows]
    .sort(([, one], [, other]) => one.start.localeCompare(other.start))
    .map(([key, { note }]) => ({ key, title: key, note }));
}

export function ByShift({ site, monday, rounds }: { site: Site; monday: string; rounds: RosterRound[] }) {
  const shifts = shiftsIn(site, rounds);
  const dates = weekFrom(monday);
  const today = dayAt(site.id);
  if (shifts.length === 0)
    return (
      <Empty>
        This week has no rounds. <a href={to`/sites/${site.id}/shifts`}>Set up shifts</a>
      </Empty>
    );
  const cell = (date: string, shift: string) => {
    // An hour that the clocks repeat may have two rounds of one name.
    const held = rounds.filter((round) => dateOf(round) === date && round.shift === shift);
    if (held.length > 0) return held.map((round, nth) => <RoundCell key={round.startsAt} round={round} nth={nth} />);
    const usual = site.shifts.some(
      ({ id, days }) => id === shift && days.some((code) => code === WEEKDAYS[dates.indexOf(date)]),
    );
    if (usual && site.closedOn.includes(date)) return <span class="cell past">Closed</span>;
    return (
      usual &&
      date >= today && (
        <button type="button" class="cell past" aria-haspopup="dialog" onClick={() => amendQuery({ day: date, shift })}>
          No work
        </button>
      )
    );
  };
  const [first] = rounds;
  return (
    <>
      <WeekGrid
        days={dates.map((date) => ({
          key: date,
          title: weekday(date),
          note: `${dayOfMonth(date)}${date === today ? " · today" : ""}`,
          current: date === today,
        }))}
        shifts={shifts}
        cell={cell}
      />
      <Soft>
        A percentage is the chance that too few of those booked come. Times are the site's
        {first && zoneNote(first.localStartsAt, zoneOf(site.id))}.
        {rounds.some(({ guessed }) => guessed) &&
          " The site has no shifts yet, so these rounds are guessed from its history, and do not open by themselves."}
      </Soft>
    </>
  );
}

function RoundCell({ round, nth }: { round: RosterRound; nth: number }) {
  const { bookings, asked, off, shift } = round;
  const ahead = isAhead(round);
  return (
    <button
      type="button"
      class={`cell ${ahead ? verdictOn(round).tone : "past"}`}
      aria-haspopup="dialog"
      onClick={() => amendQuery({ day: dateOf(round), shift, nth: nth ? String(nth) : "" })}
    >
      {ahead ? <RiskBadge of={round} /> : <Outcome held={round.held} />}
      <Crew
        members={[
          ...bookings,
          ...asked.map(({ worker }) => ({ worker, mark: "asked" as const })),
          ...off.map((worker) => ({ worker, mark: "off" as const })),
        ]}
        booked={bookings.length}
        needed={needOf(round)}
      />
    </button>
  );
}

function Outcome({ held }: Pick<RosterRound, "held">) {
  if (!held) return <Badge>Past</Badge>;
  if (held.phase !== "SETTLED") return <Badge tone="live">Under way</Badge>;
  return held.totals.covered < held.totals.tasks ? (
    <Badge tone="bad">Fell short</Badge>
  ) : (
    <Badge tone="good">Covered</Badge>
  );
}
