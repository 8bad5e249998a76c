// One cell of the week: who is booked, whom to ask, and how many that date needs.
import { useState } from "preact/hooks";
import { problemOf } from "../../common/api";
import { agrees, Panel, toast } from "../../common/dialogs";
import { Field, FieldGrid, type Fields, Form } from "../../common/forms";
import { Columns, Table } from "../../common/layout";
import { change } from "../../common/resource";
import { Action, Badge, Folded, Notice, Row, Soft } from "../../common/ui";
import { count, money, number, percent } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { amend, type Site, type Task, taskDocument, tasksAt } from "../catalogue";
import { Load } from "../load";
import { inNameOrder, inPlainWords, nameOf } from "../names";
import { LinkButton, Who } from "../parts";
import { WorkerPicker } from "../WorkerPicker";
import { inASentence, isAhead, type RosterRound, riskOf, titleOf, verdictOn } from "./risk";

interface Slot {
  site: Site;
  date: string;
  shift: string;
  /** Absent if the shift has no work on that date. */
  round?: RosterRound;
}

interface Booked {
  site: Site;
  round: RosterRound;
}

const FOLDED_FROM = 12;
const RARELY = 0.2;

export function RoundPanel({ onClose, ...slot }: Slot & { onClose: () => void }) {
  const { site, date, shift, round } = slot;
  const open = !round || isAhead(round);
  return (
    <Panel title={titleOf(date, shift)} onClose={onClose}>
      {!round && <Notice tone="live">This shift has no work on that date, or its round is cancelled.</Notice>}
      {round && open && <Standing round={round} />}
      <Columns>
        <div class="stack">
          {round && <Bookings round={round} />}
          {open && (
            <Load by={() => tasksAt(site.id)}>
              {(tasks) => (
                <NeedOnDate key={round?.tasks.map((task) => task.qualityTarget).join()} {...slot} tasks={tasks} />
              )}
            </Load>
          )}
        </div>
        {round && open && <WhomToAsk site={site} round={round} />}
      </Columns>
      {round && <ToRollCall site={site} round={round} />}
    </Panel>
  );
}

const Standing = ({ round }: { round: RosterRound }) => (
  <>
    <div role="status" class={`notice standing ${verdictOn(round).tone}`}>
      {inASentence(round)} The chance that too few come is {percent(riskOf(round))}
      {round.tasks.length === 1
        ? `, and the limit is ${percent(round.tasks[0]?.maxShortfallRisk)}.`
        : " for the weakest task."}
    </div>
    {round.tasks.length > 1 && (
      <Folded title="By task">
        <Table
          items={round.tasks}
          columns={[
            ["Task", ({ task }) => task],
            ["Needed", ({ qualityTarget }) => number(qualityTarget), "number"],
            ["Risk", ({ shortfallRisk }) => percent(shortfallRisk), "number"],
            ["Limit", ({ maxShortfallRisk }) => percent(maxShortfallRisk), "number"],
          ]}
        />
      </Folded>
    )}
  </>
);

function Bookings({ round }: { round: RosterRound }) {
  const all = [...round.bookings, ...round.asked].sort((one, other) =>
    inNameOrder(nameOf(one.worker), nameOf(other.worker)),
  );
  const remove = async (booking: string, name: string) => {
    if (
      !(await agrees(
        `Take ${name} off this shift?`,
        "The worker is told. This is no absence, and any contract goes on.",
        "Yes, remove",
      ))
    )
      return;
    await change(api.call("delete", "/v1/bookings/{booking}", { path: { booking } }));
  };
  const list = (
    <ul class="lines">
      {all.map((booking) => (
        <li key={booking.id}>
          <span class="what">
            <Who id={booking.worker} />
            {booking.task && <span class="soft">{booking.task}</span>}
          </span>
          {round.asked.includes(booking) && <Badge tone="live">Asked, no answer yet</Badge>}
          {isAhead(round) && (
            <Action
              quiet
              label={`Remove ${nameOf(booking.worker)}`}
              does={() => remove(booking.id, nameOf(booking.worker))}
            >
              Remove
            </Action>
          )}
        </li>
      ))}
    </ul>
  );
  return (
    <section class="part">
      <h3>Booked</h3>
      {all.length === 0 ? (
        <Soft>Nobody.</Soft>
      ) : all.length < FOLDED_FROM ? (
        list
      ) : (
        <Folded title={count(all.length, "worker")}>{list}</Folded>
      )}
      {round.off.length > 0 && <Soft>Off that day: {round.off.map(nameOf).join(", ")}</Soft>}
    </section>
  );
}

function WhomToAsk({ site, round: { startsAt, bookings, asked } }: Booked) {
  const [refused, setRefused] = useState<{ worker: string; why: string } | null>(null);
  const path = { site: site.id };
  const book = async (worker: string, overrideReason?: string) => {
    await change(api.call("post", "/v1/sites/{site}/bookings", { path, body: { worker, startsAt, overrideReason } }));
    setRefused(null);
    toast(`${nameOf(worker)} is ${site.consent ? "asked, and counts once that is accepted" : "booked"}.`);
  };
  const tryToBook = (worker: string) =>
    book(worker).catch((failure) =>
      problemOf(failure).status === 409
        ? setRefused({ worker, why: problemOf(failure).message })
        : Promise.reject(failure),
    );
  const button = (worker: string) =>
    [...bookings, ...asked].some((booking) => booking.worker === worker) ? (
      <Badge tone="good">Booked</Badge>
    ) : (
      <Action label={`Book ${nameOf(worker)}`} does={() => tryToBook(worker)}>
        Book
      </Action>
    );
  return (
    <section class="part">
      <h3>Whom to ask</h3>
      <Load
        by={() =>
          api.call("get", "/v1/sites/{site}/roster/{startsAt}/candidates", {
            path: { ...path, startsAt },
            query: { limit: 5 },
          })
        }
      >
        {({ items }) =>
          items.length === 0 ? (
            <Soft>Nobody else is free within the rules. You can still book anyone by name, or lower the need.</Soft>
          ) : (
            <ul class="lines">
              {items.every(({ chance }) => chance < RARELY) && (
                <li class="soft">
                  These workers have rarely come to this shift, so booking them hardly lowers the risk that is shown.
                </li>
              )}
              {items.map(({ worker, shortfallRisk, chance, payment, hoursBooked, withinBudget }) => (
                <li key={worker}>
                  <span class="what">
                    <span>
                      <Who id={worker} />
                      {` · leaves a risk of ${percent(shortfallRisk)}`}
                    </span>
                    <span class="soft">{`${money(payment, site.currency)} · comes ${percent(chance)} of the time · has ${number(hoursBooked)} h`}</span>
                  </span>
                  {!withinBudget && <Badge tone="warn">Over budget</Badge>}
                  {button(worker)}
                </li>
              ))}
            </ul>
          )
        }
      </Load>
      <WorkerPicker site={site.id} label="Or book anyone">
        {({ id }) => button(id)}
      </WorkerPicker>
      {refused && (
        <Form
          key={refused.worker}
          submit="Book all the same"
          plain
          does={(field) =>
            book(refused.worker, field("overrideReason")).catch((failure) =>
              Promise.reject(new Error(inPlainWords(problemOf(failure).message))),
            )
          }
        >
          <Notice tone="bad" urgent>
            {inPlainWords(refused.why)}
          </Notice>
          <Field
            label="Your reason to set that aside"
            name="overrideReason"
            required
            maxLength={1000}
            hint="It enters the audit trail"
          />
        </Form>
      )}
    </section>
  );
}

function NeedOnDate({ site, date, shift, round, tasks }: Slot & { tasks: Task[] }) {
  const existing = tasks.filter(({ from, until }) => (from ?? date) <= date && date <= (until ?? date));
  const targetOf = ({ id }: Task) => round?.tasks.find(({ task }) => task === id)?.qualityTarget ?? 0;
  const isThisRound = (need: Task["demand"][number]) => need.day === date && need.shift === shift;
  const special = existing.filter(({ demand }) => demand.some(isThisRound));
  const save = async (field: Fields) => {
    for (const [place, task] of existing.entries()) {
      const body = { day: date, shift, qualityTarget: Number(field(`need-${place}`)) };
      if (body.qualityTarget !== targetOf(task))
        await change(
          api.call("put", "/v1/sites/{site}/tasks/{task}/demand", { path: { site: site.id, task: task.id }, body }),
        );
    }
    toast("Saved, for this date only.");
  };
  const restore = async () => {
    for (const { id } of special)
      await amend(taskDocument(site.id, id), ({ demand }) => ({ demand: demand.filter((need) => !isThisRound(need)) }));
  };
  return existing.length === 0 ? null : (
    <section class="part">
      <h3>Needed on this date</h3>
      <Form
        submit="Change the need"
        plain
        does={save}
        beside={special.length > 0 && <Action does={restore}>Back to the usual</Action>}
      >
        <FieldGrid>
          {existing.map((task, place) => (
            <Field
              key={task.id}
              label={existing.length > 1 ? (task.title ?? task.id) : "Workers needed"}
              name={`need-${place}`}
              type="number"
              min={0}
              max={1_000_000}
              step="any"
              required
              defaultValue={String(targetOf(task))}
            />
          ))}
        </FieldGrid>
      </Form>
    </section>
  );
}

function ToRollCall({ site, round }: Booked) {
  const path = { site: site.id };
  const { held } = round;
  const open = async () => {
    if (
      !(await agrees(
        "Open check-in now?",
        "Its workers can check in from now on. A shift also opens by itself, shortly before its start.",
        "Yes, open it",
      ))
    )
      return;
    go(
      to`/rounds/${(await api.call("post", "/v1/sites/{site}/rounds", { path, body: { startsAt: round.startsAt } })).id}`,
    );
  };
  if (held)
    return (
      <Row>
        <LinkButton href={to`/rounds/${held.id}`}>See who came</LinkButton>
      </Row>
    );
  return isAhead(round) ? (
    <Row>
      <Action does={open} quiet>
        Open check-in early
      </Action>
    </Row>
  ) : (
    <Soft>This shift has started or is over. If it had a roll call, that is under Roll call.</Soft>
  );
}
