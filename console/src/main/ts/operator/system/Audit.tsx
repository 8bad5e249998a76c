import type { ComponentChild } from "preact";
import { FieldGrid } from "../../common/forms";
import { Heading, Table } from "../../common/layout";
import { ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Card } from "../../common/ui";
import { words } from "../../common/words";
import { api } from "../account";
import { amendQuery, to, useQuery } from "../address";
import { dayAt, timeAt, when } from "../catalogue";
import { Paged, useExtra } from "../load";
import { titleOf } from "../money/runs";
import { inPlainWords } from "../names";
import { SiteLink, SiteSelect, Who } from "../parts";
import { KINDS, readReview } from "../rounds/Reviews";

type Entry = Schemas["AuditEntry"];
type Link = [address: string, text: string];

export function Audit() {
  const { site } = useQuery();
  return (
    <>
      <Heading
        title="Audit"
        note="Who signed, booked, decided or paid what, newest first. Edits to settings, shifts and people are not listed."
      />
      <Card>
        <FieldGrid>
          <SiteSelect chosen={site} onPick={(picked) => amendQuery({ site: picked })} />
        </FieldGrid>
        <Paged
          key={site}
          by={(cursor) => api.call("get", "/v1/audit", { query: { all: true, site, cursor, limit: 50 } })}
        >
          {(entries) => (
            <Table
              items={entries}
              empty="Nothing has been decided, signed, corrected or cancelled yet."
              columns={[
                ["When", ({ at }) => when(at)],
                ["What", ({ action }) => words(action)],
                ["Worker", ({ worker }) => worker && <Who id={worker} />],
                ["About", subjectOf],
                ["Site", (entry) => entry.site && <SiteLink id={entry.site} />],
                ["By", ({ by }) => by ?? "Crewcast"],
                ["Note", ({ note }) => note && inPlainWords(note), "prose"],
              ]}
            />
          )}
        </Paged>
      </Card>
    </>
  );
}

const link = ([address, text]: Link) => <a href={address}>{text}</a>;

/** An entry has only its subject's id, so most are looked up for a name. */
function subjectOf({ action, subject, site, worker }: Entry): ComponentChild {
  const named = (kind: string, find: () => Promise<Link>) => (
    <Named key={subject} id={subject} kind={kind} find={find} />
  );
  switch (action) {
    case "REVIEW_APPROVED":
    case "REVIEW_REJECTED":
      return named("A review", async () => {
        const review = await readReview(subject);
        return [to`/rounds/${review.round}`, `${KINDS[review.kind]}, ${timeAt(review.site, review.startsAt)}`];
      });
    case "PAYMENT_ADJUSTED":
    case "ROUND_CANCELLED":
    case "REPORTED_FOR_WORKER":
      return named("A round", async () => {
        const round = await api.call("get", "/v1/rounds/{round}", { path: { round: subject } });
        return [to`/rounds/${subject}`, `Round of ${timeAt(round.site, round.startsAt)}`];
      });
    case "PAY_RUN_CLOSED":
    case "PAY_RUN_PAID":
      return named("A pay run", async () => [
        to`/pay-runs/${subject}`,
        titleOf(await api.call("get", "/v1/pay-runs/{run}", { path: { run: subject } })),
      ]);
    case "WEBHOOK_ADDED":
    case "WEBHOOK_ROTATED":
    case "WEBHOOK_REMOVED":
      return named("A webhook", async () => [
        to`/webhooks/${subject}`,
        (await api.call("get", "/v1/webhooks/{webhook}", { path: { webhook: subject } })).url,
      ]);
    case "PAST_ROUND_RULED":
    case "BOOKING_MADE":
    case "BOOKING_CHANGED":
    case "BOOKING_ENDED":
    case "RULE_OVERRIDDEN":
      return site && link([to`/sites/${site}?week=${dayAt(site, subject)}`, `Round of ${timeAt(site, subject)}`]);
    case "PLAN_SIGNED":
      return link([to`/plans/${subject}`, `A plan for ${site}`]);
    case "CONTRACT_ACCEPTED":
    case "CONTRACT_DECLINED":
    case "CONTRACT_TERMINATED":
      return site && link([to`/sites/${site}/plans`, `A contract at ${site}`]);
    case "IMPORT_UNDONE":
      return link(["#/import", `Import ${subject}`]);
    case "WORKER_ERASED":
      return link([to`/ledger?worker=${subject}`, `The alias ${subject}`]);
    default:
      return subject === site || subject === worker ? null : subject;
  }
}

/** Many entries share a subject, and its name does not change. */
const found = new Map<string, Promise<Link | false>>();

function Named({ id, kind, find }: { id: string; kind: string; find: () => Promise<Link> }) {
  const known = useExtra(() => {
    const request =
      found.get(id) ??
      find().catch(() => {
        found.delete(id);
        return false as const;
      });
    found.set(id, request);
    return request;
  }, ONCE);
  return known ? link(known) : <span title={id}>{kind}</span>;
}
