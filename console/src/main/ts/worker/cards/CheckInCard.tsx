import { useRef } from "preact/hooks";
import { useCell } from "../../common/cell";
import { Field, fieldsOf } from "../../common/forms";
import { useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { clock, onClockOf } from "../../common/time";
import { Action, Badge, Card, Folded, Notice, Row, Soft } from "../../common/ui";
import { type Round, schedule } from "../data";
import { isWaiting, reportWhenAble, waiting } from "../reports";
import { sameShift, type Timed, titleOf, when } from "../shifts";
import { Countdown, Where } from "./parts";
import { Withdraw } from "./WorkCard";

const POSITION_MILLIS = 15_000;

/** Null if the worker refuses, or the phone cannot tell. The check-in then goes to an operator. */
const whereAmI = () =>
  new Promise<Schemas["Position"] | null>((resolve) => {
    setTimeout(resolve, POSITION_MILLIS, null);
    navigator.geolocation.getCurrentPosition(
      ({ coords: { latitude, longitude } }) => resolve({ latitude, longitude }),
      () => resolve(null),
    );
  });

/** A round in which the worker has no work yet: before check-in, and after it. */
export function RoundCard({ round }: { round: Round }) {
  const address = { ...round, round: round.id };
  const booked = round.contractedTask !== null || round.pooledTasks.length > 0;
  const open = round.phase === "CHECK_IN";
  if (!round.noWork) {
    return (
      <Card title={`Check in at ${round.site}`} aside={<Countdown to={round.checkInClosesAt} />}>
        <Job at={round} />{" "}
        <Soft>
          {" "}
          {booked
            ? "You are booked for this shift."
            : "You are not booked. Check in if you are there, and you may get an offer."}
        </Soft>
        <CheckIn to={address} needsPosition={round.needsPosition} />
      </Card>
    );
  }
  const { reason, worthWaiting } = round.noWork;
  return (
    <Card title={`At ${round.site}`} aside={round.checkedIn && <Badge tone="good">Checked in</Badge>}>
      <p>{when(round)}</p>
      <Notice tone={worthWaiting ? "live" : "warn"}>
        <strong>{worthWaiting ? "Please wait." : "No need to wait."}</strong> {reason}
      </Notice>
      {open && (
        <Soft>Check-in closes at {clock(onClockOf(round.localStartsAt, round.checkInClosesAt))} at the latest.</Soft>
      )}
      {open && booked && round.checkedIn && (
        <Row>
          <Withdraw from={address} />
        </Row>
      )}
    </Card>
  );
}

/** For a booked shift whose check-in should be open, while the phone cannot ask. */
export const BlindCheckInCard = ({ shift }: { shift: Schemas["ComingRound"] }) => (
  <Card title={`Check in at ${shift.site}`}>
    <Job at={shift} />
    <CheckIn to={shift} needsPosition={shift.needsPosition} />
  </Card>
);

/** When, and for a worker who is booked, also what and where. */
function Job({ at }: { at: Timed }) {
  const shift = useResource(schedule)?.find((each) => sameShift(each, at));
  return (
    <>
      {shift && <p class="job">{titleOf(shift.tasks, shift.directions)}</p>}
      <p>{when(at)}</p>
      {shift && <Where tasks={shift.directions} />}
    </>
  );
}

function CheckIn({ to, needsPosition }: { to: Timed & { round?: string }; needsPosition: boolean }) {
  const form = useRef<HTMLFormElement>(null);
  const unsent = isWaiting(useCell(waiting), "check-in", to);
  const checkIn = async () => {
    if (!form.current?.checkValidity()) throw new Error("The other workload must be a number, and not below 0.");
    const workload = fieldsOf(form.current)("workload");
    const position = needsPosition ? await whereAmI() : null;
    await reportWhenAble("check-in", to, { position, workload: workload ? Number(workload) : null });
  };
  if (unsent)
    return (
      <Notice tone="warn">
        Your check-in is saved, and is sent as soon as there is a signal. Keep this page open.
      </Notice>
    );
  return (
    <>
      {needsPosition && <Soft>This site checks that you are there, so your position is sent.</Soft>}
      <Row>
        <Action does={checkIn} primary>
          Check in
        </Action>
      </Row>
      <Folded title="I have other work too">
        <form ref={form} onSubmit={(event) => event.preventDefault()}>
          <Field
            label="How much? Use the scale that your site gave you, or leave this empty."
            name="workload"
            type="number"
            min={0}
            step="any"
          />
        </form>
      </Folded>
    </>
  );
}
