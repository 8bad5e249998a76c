import { agrees, toast } from "../../common/dialogs";
import { Heading, Table } from "../../common/layout";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Badge, Card, Notice, Soft } from "../../common/ui";
import { count, money, number, sum } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { timeAt } from "../catalogue";
import { Load } from "../load";
import { nameOf, someOf } from "../names";
import { SiteLink, State } from "../parts";
import { ruleOn } from "../plans/Doubts";
import { Plot } from "./Plot";
import { ReviewCard } from "./Reviews";
import { RollCall } from "./RollCall";
import { isOver, type RoundView, rollOf } from "./roll";
import { Waves } from "./Waves";

export const Round = ({ id }: { id: string }) => (
  <Load
    by={() => api.call("get", "/v1/rounds/{round}", { path: { round: id } })}
    every={(round) => (isOver(round) ? 10 : 1)}
  >
    {(round) => <View round={round} />}
  </Load>
);

function View({ round }: { round: RoundView }) {
  const { site, phase, startsAt, deadline } = round;
  const path = { round: round.id };
  const cancel = async () => {
    if (
      !(await agrees(
        "Cancel this round?",
        "Its workers are told. Those who are already assigned are paid.",
        "Yes, cancel it",
      ))
    )
      return;
    await change(api.call("post", "/v1/rounds/{round}/cancel", { path }));
  };
  const closeCheckIn = async () => {
    const missing = rollOf(round)
      .filter(({ group }) => group === "Missing")
      .map(({ worker }) => nameOf(worker));
    const warning = `Still missing: ${someOf(missing)}.\nThey then count as absent, and their work is offered to others. Check-in cannot be opened again.`;
    if (missing.length > 0 && !(await agrees("Close check-in now?", warning, "Yes, close it"))) return;
    await change(api.call("post", "/v1/rounds/{round}/close-check-in", { path }));
  };
  const exclude = () =>
    ruleOn(site, startsAt, false).then(() => toast("Excluded. The site's Plans can bring it back."));
  return (
    <>
      <Heading
        title={`Round of ${timeAt(site, startsAt)}`}
        note={
          <>
            <SiteLink id={site} />
            {deadline && ` · this step ends by ${timeAt(site, deadline)}`}
          </>
        }
      >
        <State of={phase} />
        {!isOver(round) && <Action does={cancel}>Cancel round</Action>}
        {phase === "SETTLED" && <Action does={exclude}>Exclude from learning</Action>}
        {phase === "CHECK_IN" && <Action does={closeCheckIn}>Close check-in</Action>}
      </Heading>
      {round.shadow && (
        <Notice tone="live">
          This is a shadow round. No worker hears of it, no offer is sent, and nobody is paid.
        </Notice>
      )}
      {round.checkInDisrupted && (
        <Notice tone="warn">An outage took some of the check-in, so nobody is held absent from this round.</Notice>
      )}
      <RollCall round={round} />
      {round.reviews.map((review) => (
        <ReviewCard key={review.id} review={review} />
      ))}
      <Tasks round={round} />
      <Plot round={round} />
      <Waves round={round} />
    </>
  );
}

function Tasks({ round }: { round: RoundView }) {
  const { totals, events, tasks } = round;
  const pay = (amount: number) => money(amount, totals.currency);
  return (
    <Card title="Tasks" aside={isOver(round) && <a href={to`/ledger?round=${round.id}`}>Paid {pay(totals.paid)}</a>}>
      <Table
        items={tasks}
        columns={[
          ["Task", ({ task }) => task],
          ["Standing", (task) => <Standing task={task} round={round} />],
          ["Needed", (task) => number(task.qualityTarget), "number"],
          ["From contracts", (task) => number(task.contractQuality), "number"],
          ["Assigned", (task) => number(task.assignedQuality), "number"],
          ["Delivered", (task) => number(task.deliveredQuality), "number"],
          ["Committed", (task) => `${pay(task.committed)} of ${pay(task.budget)}`, "number"],
        ]}
      />
      <Soft>
        {totals.covered} of {count(totals.tasks, "task")} covered by completed work.
        {tasks.some(({ reserved }) => reserved > 0) &&
          ` ${pay(sum(tasks, ({ reserved }) => reserved))} is held for offers.`}
        {round.staff.map((staff) => ` ${staff.count} of the site's staff on ${staff.task}, for ${pay(staff.cost)}.`)}
        {events.late + events.rejected > 0 &&
          ` Reports that came too late: ${events.late}. Rejected: ${events.rejected}.`}
      </Soft>
    </Card>
  );
}

function Standing({ task, round }: { task: Schemas["TaskResult"]; round: RoundView }) {
  const missing = task.qualityTarget - (isOver(round) ? task.deliveredQuality : task.assignedQuality);
  if (round.phase === "CHECK_IN") return <Badge>Known when check-in closes</Badge>;
  if (task.covered) return <Badge tone="good">Covered</Badge>;
  return missing > 1e-9 ? (
    <Badge tone={isOver(round) ? "bad" : "warn"}>Short by {number(missing)}</Badge>
  ) : (
    <Badge tone="live">Staffed</Badge>
  );
}
