import { useState } from "preact/hooks";
import { orNullIf } from "../../common/api";
import { LineChart } from "../../common/charts";
import { FieldGrid, Select } from "../../common/forms";
import { Columns, Figures, Heading, Table } from "../../common/layout";
import { ONCE } from "../../common/resource";
import { Card, Empty, Notice, Soft } from "../../common/ui";
import { amounts, money, number, percent } from "../../common/words";
import { api, isOperator } from "../account";
import { to } from "../address";
import { allSites, amend, dayAt, type Site, type Worker, workerDocument } from "../catalogue";
import { Dates } from "../editing/Dates";
import { Load, useExtra } from "../load";
import { Lines } from "../money/Lines";
import { inPlainWords } from "../names";
import { LinkButton, SiteLink } from "../parts";
import { Contracts } from "../plans/Contracts";
import { Tick } from "../site/Availability";
import { usualWeek } from "../site/Shifts";
import { NoShifts, ShiftTable } from "../site/ShiftTable";
import { InviteWorker } from "./Invitations";
import { PersonalData } from "./PersonalData";

export const Person = ({ id }: { id: string }) => (
  <Load by={async () => ({ worker: (await orNullIf(404, workerDocument(id).read()))?.value })}>
    {({ worker }) =>
      worker ? (
        <Known worker={worker} />
      ) : (
        <>
          <Heading title={id} />
          <Notice tone="warn">There is no worker with this id. It may have been deleted or erased.</Notice>
          {isOperator() && <PersonalData id={id} listed={false} />}
        </>
      )
    }
  </Load>
);

function Known({ worker }: { worker: Worker }) {
  const { id, name } = worker;
  const path = { worker: id };
  const sites = allSites().filter((site) => worker.sites.length === 0 || worker.sites.includes(site.id));
  const attendance = useExtra(() => api.call("get", "/v1/workers/{worker}/attendance", { path }), ONCE)?.sites;
  const [picked, pick] = useState(sites.length === 1 ? sites[0]?.id : undefined);
  // Until one is picked, the site where the worker came most.
  const site = sites.find((each) => each.id === (picked ?? attendance?.[0]?.site)) ?? sites[0];
  return (
    <>
      <Heading
        title={name ?? id}
        note={`${name ? `${id} · ` : ""}${worker.sites.join(", ") || "May work at any site"}`}
      >
        <LinkButton href={to`/workers/${id}/edit`}>Edit</LinkButton>
      </Heading>
      <Pay id={id} />
      {sites.length > 1 && (
        <FieldGrid>
          <Select
            label="Availability and prices at"
            choices={sites.map((each) => [each.id, each.id])}
            chosen={site?.id}
            onPick={pick}
          />
        </FieldGrid>
      )}
      <Columns>
        {site && <UsualWeek key={site.id} worker={id} site={site.id} />}
        <Dates
          title="Days off"
          note="The worker is not booked on these, and is not counted absent."
          today={dayAt(site?.id ?? "")}
          dates={worker.daysOff}
          save={(edit) => amend(workerDocument(id), ({ daysOff }) => ({ daysOff: edit(daysOff) }))}
        />
      </Columns>
      <InviteWorker worker={id} />
      <Card title="Contracts">
        <Load by={() => api.list("/v1/workers/{worker}/contracts", { path })}>
          {(contracts) => (
            <Contracts of={contracts} by="site" empty="None. This worker can still get single bookings and offers." />
          )}
        </Load>
      </Card>
      <Columns>
        <Card title="Attendance">
          <Table
            items={attendance ?? []}
            empty={attendance ? "No history yet." : "Loading…"}
            columns={[
              ["Site", (record) => <SiteLink id={record.site} />],
              ["Came to", ({ attended, rounds }) => `${attended} of ${rounds}`, "number"],
              ["Expected", ({ rate }) => percent(rate), "number"],
              ["Usual workload", ({ meanWorkload }) => number(meanWorkload), "number"],
            ]}
          />
        </Card>
        {site && isOperator() && <Acceptance key={site.id} worker={id} site={site} />}
      </Columns>
      <Card title="Payments" aside={<a href={to`/ledger?worker=${id}`}>All in the ledger</a>}>
        <Load by={() => api.call("get", "/v1/workers/{worker}/earnings", { path })}>
          {({ items }) => <Lines lines={items} empty="Nothing has been paid yet." />}
        </Load>
      </Card>
      {isOperator() && <PersonalData id={id} listed />}
    </>
  );
}

const Pay = ({ id }: { id: string }) => (
  <Load by={() => api.call("get", "/v1/workers/{worker}/earnings", { path: { worker: id }, query: { limit: 1 } })}>
    {({ totals, owed, pending }) => (
      <Figures
        of={[
          ["Earned", amounts(totals, "Nothing")],
          ["Owed", amounts(owed, "Nothing"), "not paid out yet"],
          ["On its way", amounts(pending, "Nothing"), "in a live round, or in review"],
        ]}
      />
    )}
  </Load>
);

const UsualWeek = ({ worker, site }: { worker: string; site: string }) => (
  <Card title={`Available at ${site}`}>
    <Load by={() => usualWeek(site)} every={ONCE}>
      {(week) =>
        week.guessed ? (
          <NoShifts site={site} />
        ) : (
          <Load by={() => api.call("get", "/v1/sites/{site}/workers", { path: { site }, query: { worker } })}>
            {({ items: [person] }) =>
              !person ? (
                <Empty>This worker has left.</Empty>
              ) : (
                <>
                  <ShiftTable week={week}>{(slot) => <Tick key={slot.day} person={person} slot={slot} />}</ShiftTable>
                  <Soft>Each tick is saved at once. Hours booked this week: {number(person.hoursBooked)}.</Soft>
                </>
              )
            }
          </Load>
        )
      }
    </Load>
  </Card>
);

/** Each site has its own scale of prices. */
const Acceptance = ({ worker, site }: { worker: string; site: Site }) => (
  <Card title={`Chance of accepting an offer at ${site.id}`}>
    <Load by={() => api.call("get", "/v1/workers/{worker}/behaviour", { path: { worker }, query: { site: site.id } })}>
      {({ curve, reason }) => (
        <>
          <LineChart
            label={`Chance of accepting each reward up to ${money(curve.at(-1)?.reward ?? 0, site.currency)}, with its 90% interval`}
            xs={curve.map(({ reward }) => reward)}
            series={[
              { label: "Chance", values: curve.map(({ probability }) => probability) },
              { label: "Low", values: curve.map(({ low }) => low), dashed: true, tone: "soft" },
              { label: "High", values: curve.map(({ high }) => high), dashed: true, tone: "soft" },
            ]}
            format={percent}
            most={1}
            x={["Reward", (reward) => money(reward, site.currency)]}
          />
          <Soft>{inPlainWords(reason, site.currency)}</Soft>
        </>
      )}
    </Load>
  </Card>
);
