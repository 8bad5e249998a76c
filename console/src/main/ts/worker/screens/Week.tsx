// The home screen: what needs the worker now, and then its shifts.
import { useState } from "preact/hooks";
import { useCell } from "../../common/cell";
import { Loaded, useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { day, mondayOf, onClockOf } from "../../common/time";
import { Action, Card, Empty, Notice, Row } from "../../common/ui";
import { amounts, count, groupBy, totals } from "../../common/words";
import { BlindCheckInCard, RoundCard } from "../cards/CheckInCard";
import { ContractCard } from "../cards/ContractCard";
import { OfferCard } from "../cards/OfferCard";
import { useNow } from "../cards/parts";
import { Clocks, ShiftRow } from "../cards/ShiftRow";
import { WorkCard } from "../cards/WorkCard";
import { assignments, contracts, offers, rounds, schedule, serverNow } from "../data";
import { Kept } from "../memory";
import { news } from "../news";
import { canPush, subscriptionId, turnPushOn } from "../push";
import { isWaiting, waiting } from "../reports";
import { sameShift } from "../shifts";

type Booked = Schemas["ComingRound"];

const WEEKS_AT_FIRST = 2;
const pushDeclined = new Kept("push-declined", false);

export const Week = () => (
  <>
    <Now />
    {useResource(contracts)
      ?.filter(({ consent }) => consent === "PENDING")
      .map((contract) => (
        <ContractCard key={contract.id} contract={contract} />
      ))}
    <News />
    <Loaded from={schedule}>{(shifts) => <Shifts all={shifts} />}</Loaded>
    <PushHint />
  </>
);

function Now() {
  const offered = useResource(offers) ?? [];
  const work = useResource(assignments) ?? [];
  const known = useResource(rounds) ?? [];
  const engaged = new Set([...offered, ...work].map(({ round }) => round));
  const toCheckIn = (round: (typeof known)[number]) =>
    round.phase === "CHECK_IN" && !round.checkedIn && !round.withdrawn;
  return (
    <>
      {offered.map((offer) => (
        <OfferCard key={`${offer.round}/${offer.offer}`} offer={offer} />
      ))}
      {work.map((each) => (
        <WorkCard key={each.round} work={each} />
      ))}
      {known
        .filter((round) => !engaged.has(round.id) && (round.noWork || toCheckIn(round)))
        .map((round) => (
          <RoundCard key={round.id} round={round} />
        ))}
      <BlindCheckIns known={known} />
    </>
  );
}

function BlindCheckIns({ known }: { known: Schemas["WorkerRound"][] }) {
  const now = useNow();
  const blind = useCell(rounds.failure) !== null;
  const reports = useCell(waiting);
  const due = (shift: Booked) =>
    !shift.pending && Date.parse(shift.checkInOpensAt) <= now && now < Date.parse(shift.startsAt);
  return (
    <>
      {useResource(schedule)
        ?.filter((shift) => (blind && due(shift)) || isWaiting(reports, "check-in", shift))
        .filter((shift) => !known.some((round) => sameShift(round, shift)))
        .map((shift) => (
          <BlindCheckInCard key={shift.booking} shift={shift} />
        ))}
    </>
  );
}

function News() {
  const items = useCell(news);
  return items.length === 0 ? null : (
    <Card title="News" aside={<Action does={() => news.set([])}>Clear</Action>}>
      {items.map(({ id, text }) => (
        <Notice key={id} tone="live">
          {text}
        </Notice>
      ))}
    </Card>
  );
}

/** The shifts of a contract that awaits an answer are on its own card. */
function Shifts({ all }: { all: Booked[] }) {
  const [everything, showEverything] = useState(false);
  const shifts = all.filter(
    (shift) => !(shift.pending && shift.contract) && Date.parse(shift.localEndsAt) > serverNow(),
  );
  const weeks = groupBy(shifts, (shift) => mondayOf(shift.localStartsAt));
  const shown = weeks.filter(
    ([, own], place) => everything || place < WEEKS_AT_FIRST || own.some(({ pending }) => pending),
  );
  return (
    <>
      {weeks.length === 0 && <Empty>You are not booked for any shift in the next four weeks.</Empty>}
      {shown.map(([monday, own]) => (
        <Card key={monday} title={nameOfWeek(monday, own)} aside={<span class="soft">{summary(own)}</span>}>
          <Clocks of={own} />
          <div>
            {own.map((shift) => (
              <ShiftRow key={shift.booking} shift={shift} />
            ))}
          </div>
        </Card>
      ))}
      {shown.length < weeks.length && (
        <Row>
          <Action does={() => showEverything(true)}>Show later weeks</Action>
        </Row>
      )}
    </>
  );
}

export function nameOfWeek(monday: string, [first]: { localStartsAt: string }[]): string {
  const today = onClockOf(first?.localStartsAt ?? monday, new Date(serverNow()).toISOString());
  const weeksAhead = (Date.parse(monday) - Date.parse(mondayOf(today))) / (7 * 86_400_000);
  return ["This week", "Next week"][weeksAhead] ?? `From ${day(monday)}`;
}

function summary(shifts: Booked[]): string {
  const held = shifts.filter(({ dayOff, pending }) => !dayOff && !pending);
  const pay = totals(held, ({ payment }) => payment);
  return held.length === 0 ? "" : `${count(held.length, "shift")}, ${amounts(pay, "")}`;
}

function PushHint() {
  const [subscribed, declined] = [useCell(subscriptionId), useCell(pushDeclined)];
  return !canPush || subscribed || declined || Notification.permission === "denied" ? null : (
    <Card title="Never miss an offer">
      <p>Get a message for offers, open shifts and changes, and a reminder before check-in.</p>
      <Row>
        <Action does={() => pushDeclined.set(true)}>Not now</Action>
        <Action does={turnPushOn}>Turn on messages</Action>
      </Row>
    </Card>
  );
}
