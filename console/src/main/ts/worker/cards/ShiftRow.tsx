import type { ComponentChildren } from "preact";
import { agrees } from "../../common/dialogs";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { clock, onClockOf } from "../../common/time";
import { Action, Badge, Row, Soft } from "../../common/ui";
import { money } from "../../common/words";
import { api } from "../account";
import { hours, type Timed, titleOf, when, zoneOf } from "../shifts";
import { DayTile, Where } from "./parts";

type Booked = Schemas["ComingRound"];

/** Names each site of a list whose clock is not the phone's. */
export function Clocks({ of }: { of: Timed[] }) {
  const notes = new Set(of.filter(zoneOf).map((shift) => shift.site + zoneOf(shift)));
  return notes.size === 0 ? null : <Soft>On the clock of {[...notes].join(", ")}</Soft>;
}

/** A shift at a glance. */
export const ShiftLine = ({
  shift,
  children,
}: {
  shift: Booked | Schemas["OpenShift"];
  children?: ComponentChildren;
}) => (
  <span class="shift-line">
    <DayTile of={shift.localStartsAt} />
    <span class="what">
      <strong>{hours(shift)}</strong>
      <span class="soft">
        {titleOf(shift.tasks, shift.directions)} at {shift.site}
      </span>
      {children}
    </span>
    <span>{money(shift.payment, shift.currency)}</span>
  </span>
);

/** One of the worker's own shifts, which opens to show what can be done with it. */
export const ShiftRow = ({ shift }: { shift: Booked }) => (
  <details class="shift" open={shift.pending || undefined}>
    <summary>
      <ShiftLine shift={shift}>
        {shift.dayOff && <Badge>Day off</Badge>}
        {shift.pending && <Badge tone="live">Can you work this?</Badge>}
        {shift.offered && <Badge tone="live">Offered to others</Badge>}
      </ShiftLine>
    </summary>
    <div class="stack">
      <Where tasks={shift.directions} />
      <Soft>
        {shift.dayOff
          ? "You are not expected, because you have this day off."
          : `Check-in opens at ${clock(onClockOf(shift.localStartsAt, shift.checkInOpensAt))}.`}
      </Soft>
      {!shift.dayOff && <Moves shift={shift} />}
    </div>
  </details>
);

function Moves({ shift }: { shift: Booked }) {
  const path = { booking: shift.booking };
  const giveUp = () => change(api.call("post", "/v1/me/bookings/{booking}/give-up", { path }));
  if (shift.pending) {
    return (
      <Row>
        <Action does={giveUp}>Decline</Action>
        <Action does={() => change(api.call("post", "/v1/me/bookings/{booking}/accept", { path }))} primary>
          Accept shift
        </Action>
      </Row>
    );
  }
  const sure = () =>
    agrees("Give up this shift?", `${when(shift)}. It does not count as an absence.`, "Yes, give it up");
  return (
    <>
      <Row>
        <Action does={async () => (await sure()) && giveUp()}>Give up</Action>
        <Action
          does={() =>
            change(api.call(shift.offered ? "delete" : "post", "/v1/me/bookings/{booking}/hand-over", { path }))
          }
        >
          {shift.offered ? "Keep it" : "Hand over"}
        </Action>
      </Row>
      <Soft>A shift that you hand over stays yours until someone takes it.</Soft>
    </>
  );
}
