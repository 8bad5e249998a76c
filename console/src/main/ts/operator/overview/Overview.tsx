import { Heading, Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Badge, Card, Empty, Notice, Row, Soft } from "../../common/ui";
import { count, number, percent } from "../../common/words";
import { api, isOperator } from "../account";
import { to } from "../address";
import { allSites, type Site } from "../catalogue";
import { Load, useExtra } from "../load";
import { LinkButton, SiteLink } from "../parts";
import { RoundTable } from "../rounds/Rounds";
import { failingWebhooks } from "../system/Webhooks";
import { addressOf, dateOf, needOf, RiskBadge, titleOf } from "../week/risk";
import { countsOnBackups, troubleWith } from "../week/Warnings";
import { type Outlook, useOutlook } from "./outlook";
import { Trends } from "./Trends";

const MOST_LISTED = 12;

export function Overview() {
  if (allSites().length === 0) return <Welcome />;
  return (
    <>
      <Heading title="Overview">
        {isOperator() && <LinkButton href="#/new-site">Add a site</LinkButton>}
        {isOperator() && <LinkButton href="#/start">Plan from an export</LinkButton>}
      </Heading>
      <Chores />
      <Load by={() => api.list("/v1/risk")} every={10}>
        {(risks) => <Sites risks={new Map(risks.map((risk) => [risk.site, risk]))} />}
      </Load>
      <Card title="Live rounds">
        <Load by={() => api.call("get", "/v1/rounds", { query: { live: true } })} every={3}>
          {({ items }) => <RoundTable rounds={items} bySite empty="No round is running." />}
        </Load>
      </Card>
      <Trends />
    </>
  );
}

const Welcome = () => (
  <>
    <Heading title="Overview" />
    {isOperator() ? (
      <Card title="There are no sites yet">
        <p>The attendance export that you already have is enough to plan a week. Without one, a few questions are.</p>
        <Row>
          <LinkButton href="#/start" primary>
            Plan from an export
          </LinkButton>
          <LinkButton href="#/new-site">Add a site</LinkButton>
          <LinkButton href="#/import">Import tables</LinkButton>
        </Row>
      </Card>
    ) : (
      <Empty>You manage no site yet. An operator can give you one.</Empty>
    )}
  </>
);

/** What waits for someone, apart from the sites. */
function Chores() {
  const reviews = useExtra(() => api.call("get", "/v1/reviews", { query: { limit: 1 } }))?.items ?? [];
  const failing = useExtra(async () => (isOperator() ? failingWebhooks() : [])) ?? [];
  const letters =
    useExtra(
      async () => (isOperator() ? (await api.call("get", "/v1/dead-letters", { query: { limit: 1 } })).items : []),
      300,
    ) ?? [];
  return (
    <>
      {reviews.length > 0 && (
        <Notice tone="live">
          Some reviews wait for a decision. <a href="#/reviews">Decide them</a>
        </Notice>
      )}
      {failing.length > 0 && (
        <Notice tone="warn">
          Events are not reaching {count(failing.length, "webhook")}. <a href="#/webhooks">See which</a>
        </Notice>
      )}
      {letters.length > 0 && (
        <Notice tone="warn">
          Some events could not be processed. <a href="#/dead-letters">See why</a>
        </Notice>
      )}
    </>
  );
}

type Risks = Map<string, Schemas["SiteRisk"]>;

function Sites({ risks }: { risks: Risks }) {
  const outlook = useOutlook(risks);
  const atRisk = [...outlook.rounds]
    .flatMap(([site, rounds]) => rounds.filter((round) => round.atRisk).map((round) => ({ site, round })))
    .sort((one, other) => Date.parse(one.round.startsAt) - Date.parse(other.round.startsAt));
  return (
    <>
      <Card title="Next rounds at risk">
        <Table
          items={atRisk.slice(0, MOST_LISTED)}
          empty={
            !outlook.done
              ? "Loading…"
              : outlook.unread > 0
                ? "None was found."
                : "No round of a signed plan is at risk in the coming days."
          }
          columns={[
            ["Round", ({ site, round }) => <a href={addressOf(site, round)}>{titleOf(dateOf(round), round.shift)}</a>],
            ["Risk", ({ round }) => <RiskBadge of={round} />],
            ["Site", ({ site }) => <SiteLink id={site} />],
            ["Booked", ({ round }) => number(round.bookings.length), "number"],
            ["Needed", ({ round }) => number(needOf(round)), "number"],
            ["", ({ site, round }) => <a href={addressOf(site, round)}>Find people</a>, "number"],
          ]}
        />
        {atRisk.length > MOST_LISTED && <Soft>Later rounds at risk: {atRisk.length - MOST_LISTED}.</Soft>}
        {outlook.done && outlook.unread > 0 && (
          <Soft>This leaves out {count(outlook.unread, "site")}. Open a site to see its week.</Soft>
        )}
      </Card>
      <Card title="Sites">
        <Table
          items={allSites()}
          keyOf={({ id }) => id}
          columns={[
            ["Site", ({ id }) => <SiteLink id={id} />],
            ["The coming days", (site) => <Standing site={site} risk={risks.get(site.id)} outlook={outlook} />],
            ["Promised risk", ({ id }) => percent(risks.get(id)?.promisedShortfallRisk), "number"],
            ["Fell short", ({ id }) => percent(risks.get(id)?.observedShortfallRisk), "number"],
            ["Times counted", ({ id }) => number(risks.get(id)?.taskRounds), "number"],
          ]}
        />
      </Card>
    </>
  );
}

/** Green needs both a sound plan and a week that has been looked at. */
function Standing({ site, risk, outlook }: { site: Site; risk?: Schemas["SiteRisk"]; outlook: Outlook }) {
  const rounds = outlook.rounds.get(site.id);
  const atRisk = rounds?.filter((round) => round.atRisk).length ?? 0;
  const plans = to`/sites/${site.id}/plans`;
  if (!risk)
    return (
      <>
        <Badge tone="warn">No crew</Badge>{" "}
        <a href={site.shifts.length > 0 || site.schedule ? plans : to`/sites/${site.id}/shifts`}>Plan its week</a>
      </>
    );
  if (troubleWith(risk))
    return (
      <>
        <Badge tone="bad">{atRisk > 0 ? `${count(atRisk, "round")} at risk` : "The plan needs attention"}</Badge>{" "}
        <a href={to`/sites/${site.id}`}>See why</a>
      </>
    );
  if (atRisk > 0) return <Badge tone="warn">{count(atRisk, "round")} at risk</Badge>;
  if (countsOnBackups(risk)) return <Badge>Counts on backup offers</Badge>;
  if (!rounds) return null;
  return rounds.length > 0 ? <Badge tone="good">On track</Badge> : <Badge>No rounds</Badge>;
}
