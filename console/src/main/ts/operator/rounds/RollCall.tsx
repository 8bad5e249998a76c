// Who is here, who is missing and who withdrew. An operator can report for someone whose phone is dead.
import { useState } from "preact/hooks";
import { fateOf, newId } from "../../common/api";
import { agrees, toast } from "../../common/dialogs";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Badge, Card, Empty, Row } from "../../common/ui";
import { money, sum } from "../../common/words";
import { api } from "../account";
import { timeAt } from "../catalogue";
import { inNameOrder, nameOf } from "../names";
import { Proof, Who } from "../parts";
import { WorkerPicker } from "../WorkerPicker";
import { type Entry, type Group, type RoundView, rollOf, type Step } from "./roll";

const GROUPS: Group[] = ["Here", "Missing", "Withdrew"];
const AT_FIRST = 100;

const LABELS: Record<Step, string> = {
  "check-in": "Check in",
  accept: "Accept",
  decline: "Decline",
  completion: "Done",
  withdrawal: "Withdraw",
};

/** The steps that cannot be taken back, each with its question. */
const QUESTIONS: Partial<Record<Step, (name: string) => Parameters<typeof agrees>>> = {
  completion: (name) => [`Has ${name} finished?`, "The work then counts as delivered, and is paid.", "Yes, it is done"],
  withdrawal: (name) => [`Withdraw ${name}?`, "The worker leaves this round, and is not paid for it.", "Yes, withdraw"],
};

async function report(
  { id, site, startsAt }: RoundView,
  { worker, offer }: Pick<Entry, "worker" | "offer">,
  step: Step,
): Promise<void> {
  const question = QUESTIONS[step]?.(nameOf(worker));
  if (question && !(await agrees(...question))) return;
  const data = { site, round: id, worker, ...(offer && { offer: offer.id, accept: step === "accept" }) };
  const event = {
    specversion: "1.0",
    id: newId(),
    source: "/console",
    type: `io.crewcast.${offer ? "offer-answer" : step}.v1`,
    data,
  };
  const { reason } = await change(fateOf(api, event, worker));
  // The server's own sentence for this is meant for an app's developer.
  if (reason?.startsWith("It is too early"))
    toast(`It is too early to report this as done. The round starts on ${timeAt(site, startsAt)}.`);
  else if (reason) toast(reason);
}

export function RollCall({ round }: { round: RoundView }) {
  const [only, setOnly] = useState<Group | null>(null);
  const [most, setMost] = useState(AT_FIRST);
  const roll = rollOf(round);
  // By name and not by status, so that no row moves under a finger.
  const shown = roll
    .filter(({ group }) => !only || group === only)
    .sort((one, other) => inNameOrder(nameOf(one.worker), nameOf(other.worker)));
  const checkingIn = round.phase === "CHECK_IN";
  return (
    <Card title="Roll call">
      <div class="tallies">
        {GROUPS.map((group) => (
          <button
            key={group}
            type="button"
            aria-pressed={group === only}
            onClick={() => setOnly(group === only ? null : group)}
          >
            <strong>{roll.filter((entry) => entry.group === group).length}</strong> {group}
          </button>
        ))}
      </div>
      {shown.length === 0 && (
        <Empty>
          {only ? "Nobody." : checkingIn ? "Nobody yet. No worker is booked, and none has checked in." : "Nobody came."}
        </Empty>
      )}
      <ul class="lines roll">
        {shown.slice(0, most).map((entry) => (
          <Line key={entry.worker} round={round} entry={entry} />
        ))}
      </ul>
      {shown.length > most && (
        <Row>
          <Action does={() => setMost(most + 4 * AT_FIRST)}>Show more</Action>
        </Row>
      )}
      {checkingIn && (
        <WorkerPicker site={round.site} label="Check in someone else">
          {({ id, name }) =>
            round.attendees.some(({ worker }) => worker === id) ? (
              <Badge tone="good">Here</Badge>
            ) : (
              <Action label={`Check in ${name}`} does={() => report(round, { worker: id }, "check-in")}>
                Check in
              </Action>
            )
          }
        </WorkerPicker>
      )}
    </Card>
  );
}

function Line({ round, entry }: { round: RoundView; entry: Entry }) {
  const { worker, status, tone, steps, work, offer } = entry;
  const jobs: Schemas["Job"][] = work?.jobs ?? offer?.proposal.jobs ?? [];
  return (
    <li>
      <div class="what">
        <Who id={worker} />
        <Row>
          <Badge tone={tone}>{status}</Badge>
          {jobs.length > 0 && (
            <span class="soft">{`${jobs.map(({ task }) => task).join(", ")} · ${money(
              sum(jobs, ({ reward }) => reward),
              round.totals.currency,
            )}`}</span>
          )}
        </Row>
        {work && <Proof {...work} />}
      </div>
      {steps.map((step) => (
        <Action key={step} label={`${LABELS[step]}: ${nameOf(worker)}`} does={() => report(round, entry, step)}>
          {LABELS[step]}
        </Action>
      ))}
    </li>
  );
}
