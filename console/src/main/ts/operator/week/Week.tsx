// A site's home: who is on each shift, and which is at risk.
import { useState } from "preact/hooks";
import { Table } from "../../common/layout";
import {
  addDays,
  clock,
  date,
  day,
  dayOfMonth,
  mondayOf,
  onClockOf,
  timeOfDay,
  WEEKDAYS,
  weekday,
  weekFrom,
  zoneNote,
} from "../../common/time";
import { Action, Badge, Card, Empty, Notice, Soft } from "../../common/ui";
import { percent } from "../../common/words";
import { api } from "../account";
import { amendQuery, to, useQuery } from "../address";
import { dayAt, type Site, zoneOf } from "../catalogue";
import { Load, useExtra } from "../load";
import { nameOf } from "../names";
import type { AtSite } from "../site/SiteFrame";
import { ByPerson } from "./ByPerson";
import { RoundPanel } from "./RoundPanel";
import { dateOf, isAhead, MOST_ROUNDS, needOf, RiskBadge, type RosterRound, riskOf, rosterOf, verdictOn } from "./risk";
import { Sheet } from "./Sheet";
import { Warnings } from "./Warnings";
import { type Axis, Crew, WeekGrid } from "./WeekGrid";

const asDate = (text?: string) => (text && /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text) ? text : undefined);

export function Week({ site, risk }: AtSite) {
  const query = useQuery();
  const opened = asDate(query.day);
  const monday = mondayOf(opened ?? asDate(query.week) ?? dayAt(site.id));
  const byPerson = query.view === "people";
  // The warnings and the days off cost the server as much as the week does, so they wait for it.
  const [answered, setAnswered] = useState(false);
  const load = () => rosterOf(site.id, monday, addDays(monday, 6)).finally(() => setAnswered(true));
  return (
    <>
      {answered && <Warnings site={site} risk={risk} />}
      <Sheet>
        <div class="row apart">
          <h2>{`${date(monday)} to ${date(addDays(monday, 6))}`}</h2>
          <Toolbar monday={monday} byPerson={byPerson} />
        </div>
        <Load key={monday} by={load} every={10}>
          {({ items, next }) => (
            <>
              {next && (
                <Notice tone="warn">{`This week has more than ${MOST_ROUNDS} rounds. These are the first.`}</Notice>
              )}
              {byPerson ? (
                <ByPerson site={site.id} monday={monday} rounds={items} />
              ) : (
                <ByShift site={site} monday={monday} rounds={items} />
              )}
              {opened && query.shift && (
                <RoundPanel
                  key={opened + query.shift}
                  site={site}
                  date={opened}
                  shift={query.shift}
                  round={
                    items.filter((round) => dateOf(round) === opened && round.shift === query.shift)[
                      Number(query.nth ?? 0)
                    ]
                  }
                  onClose={() => amendQuery({ week: monday, day: "", shift: "", nth: "" })}
                />
              )}
            </>
          )}
        </Load>
      </Sheet>
      {answered && <DaysOff site={site.id} />}
    </>
  );
}

const Toolbar = ({ monday, byPerson }: { monday: string; byPerson: boolean }) => (
  <div class="row unprinted">
    <div class="joined">
      <Action label="Previous week" does={() => amendQuery({ week: addDays(monday, -7) })}>
        ‹
      </Action>
      <Action does={() => amendQuery({ week: "" })}>This week</Action>
      <Action label="Next week" does={() => amendQuery({ week: addDays(monday, 7) })}>
        ›
      </Action>
    </div>
    <div class="joined">
      <button type="button" aria-pressed={!byPerson} onClick={() => amendQuery({ view: "" })}>
        By shift
      </button>
      <button type="button" aria-pressed={byPerson} onClick={() => amendQuery({ view: "people" })}>
        By person
      </button>
    </div>
    <Action does={print}>Print</Action>
  </div>
);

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

function ByShift({ site, monday, rounds }: { site: Site; monday: string; rounds: RosterRound[] }) {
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

function DaysOff({ site }: { site: string }) {
  const outlook = useExtra(() => api.call("get", "/v1/sites/{site}/days-off", { path: { site } }));
  const days = outlook?.days.filter(({ tasks }) => tasks.length > 0) ?? [];
  return days.length === 0 ? null : (
    <div class="unprinted">
      <Card title="Days off">
        <Soft>The chance of falling short on such a day, for the task that is most at risk.</Soft>
        <Table
          items={days}
          columns={[
            ["Day", ({ date }) => <a href={to`/sites/${site}?week=${date}`}>{day(date)}</a>],
            ["Risk", (each) => percent(riskOf(each)), "number"],
            [
              "With nobody off",
              ({ tasks }) => percent(Math.max(...tasks.map((task) => task.usualShortfallRisk))),
              "number",
            ],
            ["Off", ({ workers }) => workers.map(nameOf).join(", "), "prose"],
          ]}
        />
      </Card>
    </div>
  );
}
