// A site's home: who is on each shift, and which is at risk.

import { useState } from "preact/hooks";
import { Table } from "../../common/layout";
import { addDays, date, day, mondayOf } from "../../common/time";
import { Action, Card, Notice, Soft } from "../../common/ui";
import { percent } from "../../common/words";
import { api } from "../account";
import { amendQuery, to, useQuery } from "../address";
import { dayAt } from "../catalogue";
import { Load, useExtra } from "../load";
import { nameOf } from "../names";
import type { AtSite } from "../site/SiteFrame";
import { ByPerson } from "./ByPerson";
import { ByShift } from "./ByShift";
import { RoundPanel } from "./RoundPanel";
import { dateOf, MOST_ROUNDS, riskOf, rosterOf } from "./risk";
import { Sheet } from "./Sheet";
import { Warnings } from "./Warnings";

const WEEK_SECONDS = 10;

const asDate = (text?: string) => (text && /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text) ? text : undefined);

export function Week({ site, risk }: AtSite) {
  const query = useQuery();
  const opened = asDate(query.day);
  const monday = mondayOf(opened ?? asDate(query.week) ?? dayAt(site.id));
  const byPerson = query.view === "people";
  // The warnings and the days off cost the server as much as the week does, so they wait for it.
  const [answered, setAnswered] = useState(false);
  const load = () => rosterOf(site.id, monday, addDays(monday, 6)).finally(() => setAnswered(true));
  return (
    <>
      {answered && <Warnings site={site} risk={risk} />}
      <Sheet>
        <div class="row apart">
          <h2>{`${date(monday)} to ${date(addDays(monday, 6))}`}</h2>
          <Toolbar monday={monday} byPerson={byPerson} />
        </div>
        <Load key={monday} by={load} every={WEEK_SECONDS}>
          {({ items, next }) => (
            <>
              {next && (
                <Notice tone="warn">{`This week has more than ${MOST_ROUNDS} rounds. These are the first.`}</Notice>
              )}
              {byPerson ? (
                <ByPerson site={site.id} monday={monday} rounds={items} />
              ) : (
                <ByShift site={site} monday={monday} rounds={items} />
              )}
              {opened && query.shift && (
                <RoundPanel
                  key={opened + query.shift}
                  site={site}
                  date={opened}
                  shift={query.shift}
                  round={
                    items.filter((round) => dateOf(round) === opened && round.shift === query.shift)[
                      Number(query.nth ?? 0)
                    ]
                  }
                  onClose={() => amendQuery({ week: monday, day: "", shift: "", nth: "" })}
                />
              )}
            </>
          )}
        </Load>
      </Sheet>
      {answered && <DaysOff site={site.id} />}
    </>
  );
}

const Toolbar = ({ monday, byPerson }: { monday: string; byPerson: boolean }) => (
  <div class="row unprinted">
    <div class="joined">
      <Action label="Previous week" does={() => amendQuery({ week: addDays(monday, -7) })}>
        ‹
      </Action>
      <Action does={() => amendQuery({ week: "" })}>This week</Action>
      <Action label="Next week" does={() => amendQuery({ week: addDays(monday, 7) })}>
        ›
      </Action>
    </div>
    <div class="joined">
      <button type="button" aria-pressed={!byPerson} onClick={() => amendQuery({ view: "" })}>
        By shift
      </button>
      <button type="button" aria-pressed={byPerson} onClick={() => amendQuery({ view: "people" })}>
        By person
      </button>
    </div>
    <Action does={print}>Print</Action>
  </div>
);

function DaysOff({ site }: { site: string }) {
  const outlook = useExtra(() => api.call("get", "/v1/sites/{site}/days-off", { path: { site } }), WEEK_SECONDS);
  const days = outlook?.days.filter(({ tasks }) => tasks.length > 0) ?? [];
  return days.length === 0 ? null : (
    <div class="unprinted">
      <Card title="Days off">
        <Soft>The chance of falling short on such a day, for the task that is most at risk.</Soft>
        <Table
          items={days}
          columns={[
            ["Day", ({ date }) => <a href={to`/sites/${site}?week=${date}`}>{day(date)}</a>],
            ["Risk", (each) => percent(riskOf(each)), "number"],
            [
              "With nobody off",
              ({ tasks }) => percent(Math.max(...tasks.map((task) => task.usualShortfallRisk))),
              "number",
            ],
            ["Off", ({ workers }) => workers.map(nameOf).join(", "), "prose"],
          ]}
        />
      </Card>
    </div>
  );
}
