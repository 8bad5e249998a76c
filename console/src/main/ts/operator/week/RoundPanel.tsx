// One cell of the week: who is booked, whom to ask, and how many that date needs.

import { agrees, Panel } from "../../common/dialogs";
import { Columns, Table } from "../../common/layout";
import { change } from "../../common/resource";
import { Action, Badge, Folded, Notice, Row, Soft } from "../../common/ui";
import { count, number, percent } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { type Site, tasksAt } from "../catalogue";
import { Load } from "../load";
import { inNameOrder, nameOf } from "../names";
import { LinkButton, Who } from "../parts";
import { NeedOnDate } from "./NeedOnDate";
import { inASentence, isAhead, type RosterRound, riskOf, titleOf, verdictOn } from "./risk";
import { WhomToAsk } from "./WhomToAsk";

interface Slot {
  site: Site;
  date: string;
  shift: string;
  /** Absent if the shift has no work on that date. */
  round?: RosterRound;
}

const FOLDED_FROM = 12;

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

function ToRollCall({ site, round }: { site: Site; round: RosterRound }) {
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
