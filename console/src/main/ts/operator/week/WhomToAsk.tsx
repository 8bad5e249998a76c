import { useState } from "preact/hooks";
import { problemOf } from "../../common/api";
import { toast } from "../../common/dialogs";
import { Field, Form } from "../../common/forms";
import { change } from "../../common/resource";
import { Action, Badge, Notice, Soft } from "../../common/ui";
import { money, number, percent } from "../../common/words";
import { api } from "../account";
import type { Site } from "../catalogue";
import { Load } from "../load";
import { inPlainWords, nameOf } from "../names";
import { Who } from "../parts";
import { WorkerPicker } from "../WorkerPicker";
import type { RosterRound } from "./risk";

const RARELY = 0.2;

export function WhomToAsk({ site, round: { startsAt, bookings, asked } }: { site: Site; round: RosterRound }) {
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
