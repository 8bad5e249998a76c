// What Crewcast would have done at a shadow site, beside what happened.
import { urlOf } from "../../common/api";
import { toast } from "../../common/dialogs";
import { Field, FieldGrid } from "../../common/forms";
import { type Column, Figures, Table } from "../../common/layout";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { clock, day } from "../../common/time";
import { Card, Empty, Notice } from "../../common/ui";
import { count, money, NONE, number, percent } from "../../common/words";
import { api } from "../account";
import { amendQuery, to, useQuery } from "../address";
import { DropZone } from "../imports/reading";
import { Load } from "../load";
import { Who } from "../parts";
import type { AtSite } from "./SiteFrame";

type Figured = { figures: Schemas["ShadowFigures"] };

export function Shadow({ site }: AtSite) {
  const query = useQuery();
  const path = { site: site.id };
  const addActuals = async ([file]: File[]) => {
    const reply = await change(
      api.open(urlOf("/v1/sites/{site}/actuals", { path }), {
        method: "POST",
        body: file,
        headers: { "Content-Type": "application/octet-stream" },
      }),
    );
    toast(`Imported ${count(((await reply.json()) as Schemas["ImportedActuals"]).changed, "new or changed row")}.`);
  };
  return (
    <>
      <FieldGrid>
        <Field
          label="From"
          type="date"
          defaultValue={query.from}
          onChange={(event) => amendQuery({ from: event.currentTarget.value })}
        />
        <Field
          label="To"
          type="date"
          defaultValue={query.to}
          onChange={(event) => amendQuery({ to: event.currentTarget.value })}
        />
      </FieldGrid>
      <Load
        key={`${query.from} ${query.to}`}
        by={() =>
          api.call("get", "/v1/sites/{site}/shadow-report", { path, query: { from: query.from, to: query.to } })
        }
      >
        {(report) =>
          report.rounds > 0 ? <Report {...report} /> : <Empty>No shadow round has settled on these days.</Empty>
        }
      </Load>
      <DropZone
        title="Add your own system's figures"
        hint="A table with the columns round_start, task, paid and covered."
        take={addActuals}
      />
    </>
  );
}

function Report({ currency, rounds, total, byTask, byRound, worstRound, booked, notes }: Schemas["ShadowReport"]) {
  const pay = (amount: number) => money(amount, currency);
  const startOf = ({ localStartsAt }: Schemas["ShadowOfRound"]) => `${day(localStartsAt)}, ${clock(localStartsAt)}`;
  const { actual } = total;
  const columns: Column<Figured>[] = [
    ["Promised", ({ figures }) => percent(figures.promisedShortfallRisk), "number"],
    ["Fell short", ({ figures }) => `${figures.shortfalls} of ${figures.taskRounds}`, "number"],
    ["Contracts would pay", ({ figures }) => pay(figures.contractPay), "number"],
    ["Backups, estimated", ({ figures }) => pay(figures.estimatedBackupPay), "number"],
    ["You paid", ({ figures }) => (figures.actual ? pay(figures.actual.paid) : NONE), "number"],
  ];
  return (
    <>
      <Figures
        of={[
          ["Shortfall promised", percent(total.promisedShortfallRisk), `over ${count(rounds, "round")}`],
          [
            "Shortfall observed",
            percent(total.observedShortfallRisk),
            `about ${percent(total.estimatedRiskWithBackups)} after backup offers`,
          ],
          ["Crewcast would have paid", pay(total.contractPay + total.estimatedBackupPay), "with backups estimated"],
          [
            "Your system paid",
            actual ? pay(actual.paid) : NONE,
            actual
              ? `and was short in ${actual.shortfalls} of ${actual.taskRounds}. In those, Crewcast would pay ${pay(actual.estimatedCrewcastPay)} and be short in ${number(actual.estimatedCrewcastShortfalls)}.`
              : "add its figures below",
          ],
        ]}
      />
      {worstRound && (
        <Notice tone="warn">
          The worst round was <a href={to`/rounds/${worstRound.round}`}>{startOf(worstRound)}</a>, with{" "}
          {worstRound.figures.shortfalls} of {count(worstRound.figures.taskRounds, "task")} short.
        </Notice>
      )}
      {notes.map((note) => (
        <Notice key={note} tone="live">
          {note}
        </Notice>
      ))}
      <Card title="By task">
        <Table items={byTask} columns={[["Task", ({ task }) => task], ...columns]} />
      </Card>
      <Card title="By round">
        <Table
          items={byRound}
          columns={[["Round", (each) => <a href={to`/rounds/${each.round}`}>{startOf(each)}</a>], ...columns]}
        />
      </Card>
      <Card title="Who would have been booked">
        <Table
          items={booked}
          empty="Nobody."
          columns={[
            ["Worker", ({ worker }) => <Who id={worker} />],
            ["Came to", ({ came, bookings }) => `${came} of ${bookings}`, "number"],
            ["Pay", (each) => pay(each.pay), "number"],
          ]}
        />
      </Card>
    </>
  );
}
