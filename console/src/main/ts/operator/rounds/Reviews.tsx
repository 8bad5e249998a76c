import { useRef } from "preact/hooks";
import { agrees } from "../../common/dialogs";
import { Field, Form, faultIn, fieldsOf } from "../../common/forms";
import { Heading, Table } from "../../common/layout";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Card, Empty, Soft } from "../../common/ui";
import { money, number } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { timeAt, when } from "../catalogue";
import { Load } from "../load";
import { Proof, SiteLink, State, Who } from "../parts";

type Review = Schemas["ReviewNotice"];

const AT_ONCE = 50;

export const KINDS: Record<Review["kind"], string> = {
  CHECK_IN: "Doubted check-in",
  COMPLETION: "Completion",
  LATE_COMPLETION: "Late completion",
  DISPUTE: "Dispute",
};

export const readReview = (review: string) => api.call("get", "/v1/reviews/{review}", { path: { review } });

/** A review keeps its place once it is decided, and new ones join at the end. So no button moves under the pointer. */
async function extend(queue: Review[] | null): Promise<Review[]> {
  const open = new Map(
    (await api.call("get", "/v1/reviews", { query: { limit: AT_ONCE } })).items.map((review) => [review.id, review]),
  );
  const known = await Promise.all(
    (queue ?? []).map(
      (review) => open.get(review.id) ?? (review.state === "APPROVED" ? review : readReview(review.id)),
    ),
  );
  return [...known, ...[...open.values()].filter(({ id }) => !known.some((review) => review.id === id))];
}

export const Reviews = () => (
  <>
    <Heading title="Reviews" note="Oldest first. An approval pays the agreed price, once." />
    <Load by={extend} every={3}>
      {(queue) =>
        queue.length === 0 ? (
          <Empty>Nothing awaits a review.</Empty>
        ) : (
          queue.map((review) => <ReviewCard key={review.id} review={review} />)
        )
      }
    </Load>
    <Card title="Decided lately">
      <Load by={() => api.call("get", "/v1/reviews", { query: { all: true, limit: 200 } })}>
        {({ items }) => (
          <Table
            items={items.filter(({ state }) => state !== "OPEN")}
            keyOf={({ id }) => id}
            empty="None yet."
            columns={[
              ["Worker", ({ worker }) => <Who id={worker} />],
              ["About", ({ round, kind }) => <a href={to`/rounds/${round}`}>{KINDS[kind]}</a>],
              ["Decision", ({ state }) => <State of={state} />],
              ["By", decider],
              ["Reason", ({ reason }) => reason, "prose"],
              ["", (review) => <Reversal review={review} />, "number"],
            ]}
          />
        )}
      </Load>
    </Card>
  </>
);

const decider = ({ decidedBy, decidedAt }: Review) => `${decidedBy ?? "Crewcast"}, ${decidedAt && when(decidedAt)}`;

function explain({ kind, distance, approvesAt, amount }: Review): string {
  if (kind === "CHECK_IN") {
    const from = distance === null ? "with no position" : `from ${number(distance)} km away`;
    return `It came ${from}. Approve before check-in closes, and the worker gets the work. Later, that only counts the worker as present, and any pay needs a dispute.`;
  }
  if (approvesAt) return `It is approved at ${when(approvesAt)} if nobody decides.`;
  return amount > 0
    ? "It stays open until you decide."
    : "An approval counts the worker as present, and pays nothing more. To pay, correct the ledger.";
}

/** The decision lies over the form, which stays in the layout, so the card is as high after as before. */
export function ReviewCard({ review }: { review: Review }) {
  const { id, kind, state, site, tasks, quality } = review;
  const place = useRef<HTMLDivElement>(null);
  const opened = useRef(review).current;
  const path = { review: id };
  const reject = async (note: string) => {
    if (!note) throw faultIn("note", "is needed to reject");
    await change(api.call("post", "/v1/reviews/{review}/reject", { path, body: { note } }));
  };
  const approve = () =>
    change(
      api.call("post", "/v1/reviews/{review}/approve", {
        path,
        body: { note: fieldsOf(place.current?.querySelector("form") ?? null)("note") },
      }),
    );
  return (
    <Card
      title={
        <>
          {KINDS[kind]} · <Who id={review.worker} />
        </>
      }
      aside={kind !== "CHECK_IN" && <strong>{money(opened.amount, review.currency)}</strong>}
    >
      <Soft>
        <SiteLink id={site} /> · <a href={to`/rounds/${review.round}`}>{timeAt(site, review.startsAt)}</a>
        {tasks.length > 0 && ` · ${tasks.join(", ")}`}
        {quality !== null && ` · quality ${number(quality)}`}
      </Soft>
      <Proof {...review} />
      <div ref={place} class="overlaid">
        {opened.state === "OPEN" && (
          <div class={state === "OPEN" ? "stack" : "stack covered"}>
            <Soft>{explain(opened)}</Soft>
            <Form
              submit="Reject"
              plain
              does={(field) => reject(field("note"))}
              beside={
                <Action does={approve} primary>
                  Approve
                </Action>
              }
            >
              <Field
                label="Reason"
                name="note"
                maxLength={1000}
                hint="The worker sees it"
                onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
              />
            </Form>
          </div>
        )}
        <div role="status">
          {state !== "OPEN" && (
            <p>
              <State of={state} /> by {decider(review)}
              {review.reason && `: ${review.reason}`} <Reversal review={review} />
            </p>
          )}
        </div>
      </div>
    </Card>
  );
}

function Reversal({ review: { id, state, amount, currency } }: { review: Review }) {
  const reverse = async () => {
    if (!(await agrees("Approve this after all?", `It pays ${money(amount, currency)}, and is final.`, "Yes, approve")))
      return;
    await change(api.call("post", "/v1/reviews/{review}/approve", { path: { review: id }, body: { reverse: true } }));
  };
  return state === "REJECTED" ? (
    <Action does={reverse} quiet>
      Approve after all
    </Action>
  ) : null;
}
