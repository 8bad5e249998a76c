import { useState } from "preact/hooks";
import { agrees, toast } from "../../common/dialogs";
import { Check, CopyField, Field, type Fields, Form } from "../../common/forms";
import { Heading, Table } from "../../common/layout";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Badge, Card, Notice, Row, Soft } from "../../common/ui";
import { count, NONE, number } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { when } from "../catalogue";
import { Load, Paged } from "../load";
import { State } from "../parts";

type Hook = Schemas["Webhook"];

const TYPES =
  "offer assignment cancellation contract-change booking open-shifts schedule-change directions review shortfall round-risk renewal pay-run audit activity".split(
    " ",
  );

const shortName = (type: string) => type.split(".")[2];
const eventsOf = ({ types }: Hook) => types?.map(shortName).join(", ") ?? "All events";

function lastAnswer({ attempts }: Schemas["Delivery"]): string | undefined {
  const last = attempts.at(-1);
  return last && (last.status === null ? (last.error ?? undefined) : `Answered ${last.status}`);
}

/** Why events are not arriving, or null. One that is still being tried says so long before any is given up. */
async function troubleOf({ id, disabledAt, failed, pending }: Hook): Promise<string | null> {
  if (disabledAt) return "Turned off, since it answered 410";
  const waiting =
    pending > 0
      ? (
          await api.call("get", "/v1/webhooks/{webhook}/deliveries", {
            path: { webhook: id },
            query: { state: "PENDING" },
          })
        ).items
      : [];
  return waiting.map(lastAnswer).find(Boolean) ?? (failed > 0 ? `${count(failed, "event")} given up` : null);
}

const withTrouble = async () =>
  Promise.all((await api.list("/v1/webhooks")).map(async (hook) => ({ ...hook, trouble: await troubleOf(hook) })));

export const failingWebhooks = async () => (await withTrouble()).filter(({ trouble }) => trouble);

const Secret = ({ of }: { of: Hook | null }) =>
  of?.secret ? <CopyField label="The secret. Copy it now, since it is not shown again." value={of.secret} /> : null;

export function Webhooks() {
  const [made, setMade] = useState<Hook | null>(null);
  const add = async (field: Fields) => {
    const types = TYPES.filter(field).map((name) => `io.crewcast.${name}.v1`);
    setMade(
      await change(
        api.call("post", "/v1/webhooks", { body: { url: field("url"), types: types.length > 0 ? types : null } }),
      ),
    );
  };
  return (
    <>
      <Heading title="Webhooks" note="Signed events for your other systems, such as payroll.">
        <a href="#/dead-letters">Events that could not be processed</a>
      </Heading>
      <Card title="Receivers">
        <Load by={withTrouble} every={5}>
          {(hooks) => (
            <Table
              items={hooks}
              empty="None yet."
              columns={[
                [
                  "State",
                  ({ trouble }) => (trouble ? <Badge tone="bad">Failing</Badge> : <Badge tone="good">Working</Badge>),
                ],
                ["URL", ({ id, url }) => <a href={to`/webhooks/${id}`}>{url}</a>],
                ["Events", eventsOf],
                ["Waiting", ({ pending }) => number(pending), "number"],
                ["Trouble", ({ trouble }) => trouble, "prose"],
              ]}
            />
          )}
        </Load>
      </Card>
      <Card title="Add a webhook">
        <Form submit="Add" does={add}>
          <Field label="URL" name="url" type="url" required placeholder="https://" />
          <Row>
            {TYPES.map((name) => (
              <Check key={name} name={name}>
                {name}
              </Check>
            ))}
          </Row>
          <Soft>With none ticked, it gets them all.</Soft>
        </Form>
        <Secret of={made} />
      </Card>
    </>
  );
}

export function Webhook({ id }: { id: string }) {
  const [rotated, setRotated] = useState<Hook | null>(null);
  const path = { webhook: id };
  const remove = async () => {
    if (!(await agrees("Remove this webhook?", "Its log goes too, with all that waits for it.", "Yes, remove it")))
      return;
    await api.call("delete", "/v1/webhooks/{webhook}", { path });
    go("#/webhooks");
  };
  const rotate = async () => {
    if (await agrees("Make a new secret?", "The old one signs too, for a day.", "Yes, make one"))
      setRotated(await api.call("post", "/v1/webhooks/{webhook}/rotate", { path }));
  };
  const sendAll = async () =>
    toast(
      `${count((await change(api.call("post", "/v1/webhooks/{webhook}/replay", { path }))).deliveries, "event")} will be sent.`,
    );
  return (
    <Load by={() => api.call("get", "/v1/webhooks/{webhook}", { path })} every={5}>
      {(hook) => (
        <>
          <Heading title="Webhook" note={`${hook.url} · ${eventsOf(hook)}`}>
            <Action does={remove}>Remove</Action>
            <Action does={rotate}>New secret</Action>
            <Action does={sendAll} primary>
              Send what has not arrived
            </Action>
          </Heading>
          <Secret of={rotated} />
          {hook.disabledAt && (
            <Notice tone="bad">
              The receiver answered 410 at {when(hook.disabledAt)}, so nothing is sent until you send it again.
            </Notice>
          )}
          <Card title="Deliveries">
            <Paged
              by={(cursor) => api.call("get", "/v1/webhooks/{webhook}/deliveries", { path, query: { cursor } })}
              every={2}
            >
              {(deliveries) => (
                <Table
                  items={deliveries}
                  keyOf={(delivery) => delivery.id}
                  empty="No event has come for it yet."
                  columns={[
                    ["Event", ({ type }) => shortName(type)],
                    ["State", ({ state }) => <State of={state} />],
                    ["Made", ({ createdAt }) => when(createdAt)],
                    ["Tries", ({ attempts }) => number(attempts.length), "number"],
                    ["Last try", (delivery) => lastAnswer(delivery) ?? NONE],
                    ["Next try", ({ nextAttemptAt }) => (nextAttemptAt ? when(nextAttemptAt) : NONE)],
                    [
                      "",
                      (delivery) => (
                        <Action
                          quiet
                          does={() =>
                            change(
                              api.call("post", "/v1/webhooks/{webhook}/deliveries/{delivery}/replay", {
                                path: { ...path, delivery: delivery.id },
                              }),
                            )
                          }
                        >
                          Replay
                        </Action>
                      ),
                      "number",
                    ],
                  ]}
                />
              )}
            </Paged>
          </Card>
        </>
      )}
    </Load>
  );
}
