import { FieldGrid, type Fields, Form, Select } from "../../common/forms";
import { Table } from "../../common/layout";
import { change } from "../../common/resource";
import { date } from "../../common/time";
import { Action, Card, Notice, Soft } from "../../common/ui";
import { count, percent } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { type Site, siteDocument, timeAt } from "../catalogue";
import { Load } from "../load";
import { State } from "../parts";
import { type AtSite, isNew, StepNote } from "../site/SiteFrame";
import { Contracts } from "./Contracts";
import { Doubts } from "./Doubts";
import { aimOf, type Job, OBJECTIVES, plansAt } from "./job";

const MOST_LISTED = 20;

const CREWS = [
  ["ROSTERED", "Rostered, shift by shift"],
  ["POOLED", "One pool for every round"],
  ["PER_TASK", "One for each task"],
] as const;

const TERMS: Record<string, [label: string, settings: Partial<Site>]> = {
  AUTO: ["28 days, renewed for me weekly", { termDays: 28, renewal: "AUTO", renewDays: 7 }],
  PROPOSE: ["28 days, with a weekly proposal", { termDays: 28, renewal: "PROPOSE", renewDays: 7 }],
};

export function Plans(at: AtSite) {
  const { site, risk } = at;
  const path = { site: site.id };
  const renew = async () =>
    go(to`/plans/${(await api.call("post", "/v1/sites/{site}/renewals", { path, body: {} })).id}`);
  return (
    <>
      <Load by={() => plansAt(site.id)} every={5}>
        {({ plans, signed }) =>
          plans.length > 0 && (
            <Card title="Plans" aside={signed && !risk.proposal && <Action does={renew}>Renew now</Action>}>
              <PlanTable
                plans={[...(signed ? [signed] : []), ...plans.filter((plan) => plan !== signed)].slice(0, MOST_LISTED)}
                signed={signed}
              />
              {risk.worstWeekday?.warning && (
                <Notice tone="warn">By contracts alone, without single bookings: {risk.worstWeekday.warning}</Notice>
              )}
              {risk.renewalDue && <Soft>The next renewal is due on {date(risk.renewalDue)}.</Soft>}
            </Card>
          )
        }
      </Load>
      <NewPlan {...at} />
      {!isNew(at) && (
        <Card title="Contracts">
          <Load by={() => api.list("/v1/sites/{site}/contracts", { path })}>
            {(contracts) => <Contracts of={contracts} by="worker" empty="None is in force. Make a plan and sign it." />}
          </Load>
        </Card>
      )}
      <Doubts site={site.id} />
    </>
  );
}

const PlanTable = ({ plans, signed }: { plans: Job[]; signed?: Job }) => (
  <Table
    items={plans}
    keyOf={({ id }) => id}
    columns={[
      ["Made", ({ id, site, createdAt }) => <a href={to`/plans/${id}`}>{timeAt(site, createdAt)}</a>],
      ["State", (plan) => (plan.state === "SIGNED" && plan !== signed ? "Signed earlier" : <State of={plan.state} />)],
      ["Aim", aimOf],
      ["Risk", ({ request }) => (request.maxShortfallRisk == null ? "As set" : percent(request.maxShortfallRisk))],
      [
        "",
        ({ id, state }) =>
          state !== "SIGNED" && (
            <Action quiet does={() => change(api.call("delete", "/v1/plans/{plan}", { path: { plan: id } }))}>
              Discard
            </Action>
          ),
        "number",
      ],
    ]}
  />
);

/** Where a site still has the API's defaults, its first plan suggests the settings that cost least and hold best. */
function NewPlan(at: AtSite) {
  const { site } = at;
  const suggestsCrew = isNew(at) && site.crew === "PER_TASK";
  const suggestsTerm = isNew(at) && site.termDays === null && site.renewal === "MANUAL";
  const asSet = `${site.termDays ? count(site.termDays, "day") : "No end"}, ${site.renewal === "MANUAL" ? "renewed by hand" : `renewal every ${count(site.renewDays, "day")}`}`;
  const plan = async (field: Fields) => {
    const settings = { ...(field("crew") !== site.crew && { crew: field("crew") }), ...TERMS[field("term")]?.[1] };
    if (Object.keys(settings).length > 0) await siteDocument(site.id).patch(settings);
    const body = {
      objective: OBJECTIVES.find(([name]) => name === field("objective"))?.[0],
      timeLimitSeconds: Number(field("seconds")),
    };
    go(to`/plans/${(await api.call("post", "/v1/sites/{site}/plans", { path: { site: site.id }, body })).id}`);
  };
  return (
    <Card title="New plan">
      <StepNote at={at} step="plans">
        A plan is a draft. Nothing binds until you sign it, and contracts that are signed stay.
      </StepNote>
      <Form submit="Make a plan" does={plan}>
        <FieldGrid>
          <Select
            label="Crew"
            name="crew"
            choices={CREWS}
            chosen={suggestsCrew ? (site.shifts.length > 0 ? "ROSTERED" : "POOLED") : site.crew}
            hint="Saved with the site"
          />
          <Select
            label="Term"
            name="term"
            choices={[
              ["", asSet],
              ...Object.entries(suggestsTerm ? TERMS : {}).map(([name, [label]]) => [name, label] as const),
            ]}
            chosen={suggestsTerm ? "AUTO" : ""}
            hint="Saved with the site"
          />
          <Select label="Aim" name="objective" choices={OBJECTIVES} />
          <Select
            label="Search for up to"
            name="seconds"
            choices={[
              ["10", "10 seconds"],
              ["60", "1 minute"],
              ["300", "5 minutes"],
            ]}
          />
        </FieldGrid>
      </Form>
    </Card>
  );
}
