import { Field, FieldGrid, Select } from "../../common/forms";
import { Figures, Heading, Table } from "../../common/layout";
import { Action, Card, Row } from "../../common/ui";
import { amounts, count, money, number, sum, totals } from "../../common/words";
import { api } from "../account";
import { amendQuery, useQuery } from "../address";
import { Load, Paged, useExtra } from "../load";
import { nameOf } from "../names";
import { download, SiteSelect, Who } from "../parts";
import { Lines } from "./Lines";
import { fileName, titleOf } from "./runs";

const MOST_TOTALS = 500;

export function Ledger() {
  const { site, worker, round, payRun, from, to } = useQuery();
  const filter = { site, worker, round, payRun, from, to };
  const runs = useExtra(() => api.call("get", "/v1/pay-runs"))?.items ?? [];
  const save = (name: string, route: string, more = {}) =>
    download(fileName(name, runs.find(({ id }) => id === payRun) ?? filter), "text/csv", route, {
      query: { ...filter, excel: true, names: true, ...more },
    });
  return (
    <>
      <Heading title="Ledger" note="Oldest first. Lines are only ever added.">
        <Action does={() => save("totals", "/v1/payments/totals")}>Export totals</Action>
        <Action does={() => save("ledger", "/v1/payments", { dated: true })}>Export CSV</Action>
      </Heading>
      <Card>
        <FieldGrid>
          <SiteSelect chosen={site} onPick={(picked) => amendQuery({ site: picked })} />
          <Select
            label="Pay run"
            choices={[["", "Any, or none yet"], ...runs.map((run) => [run.id, titleOf(run)] as const)]}
            chosen={payRun}
            onPick={(picked) => amendQuery({ payRun: picked })}
          />
          <Field
            label="Work from"
            type="date"
            defaultValue={from}
            onChange={(event) => amendQuery({ from: event.currentTarget.value })}
          />
          <Field
            label="To"
            type="date"
            defaultValue={to}
            onChange={(event) => amendQuery({ to: event.currentTarget.value })}
          />
        </FieldGrid>
        {(worker || round) && (
          <Row>
            {worker && <Action does={() => amendQuery({ worker: "" })}>Only {nameOf(worker)} ×</Action>}
            {round && <Action does={() => amendQuery({ round: "" })}>Only one round ×</Action>}
          </Row>
        )}
      </Card>
      <Load key={JSON.stringify(filter)} by={() => api.list("/v1/payments/totals", { query: filter })}>
        {(all) => (
          <>
            <Figures
              of={[
                [
                  "Total",
                  amounts(
                    totals(all, ({ amount }) => amount),
                    "Nothing",
                  ),
                  `in ${count(
                    sum(all, ({ lines }) => lines),
                    "line",
                  )}`,
                ],
                ["Workers", number(new Set(all.flatMap((total) => total.worker ?? [])).size)],
                ["Hours worked", number(sum(all, ({ hours }) => hours))],
              ]}
            />
            <Card title="Lines">
              <Paged by={(cursor) => api.call("get", "/v1/payments", { query: { ...filter, cursor, limit: 200 } })}>
                {(lines) => <Lines lines={lines} empty="No payments. Each round pays as it settles." />}
              </Paged>
            </Card>
            {all.length > 0 && (
              <Card title={all.length > MOST_TOTALS ? `By worker, the first ${MOST_TOTALS}` : "By worker"}>
                <Table
                  items={all.slice(0, MOST_TOTALS)}
                  columns={[
                    ["Worker", (total) => (total.worker ? <Who id={total.worker} /> : "Own staff")],
                    ["Rounds", ({ rounds }) => number(rounds), "number"],
                    ["Hours", ({ hours }) => number(hours), "number"],
                    ["Total", ({ amount, currency }) => money(amount, currency), "number"],
                    [
                      "",
                      ({ worker: id }) =>
                        id &&
                        !worker && (
                          <Action
                            quiet
                            label={`Only the lines of ${nameOf(id)}`}
                            does={() => amendQuery({ worker: id })}
                          >
                            Only these
                          </Action>
                        ),
                      "number",
                    ],
                  ]}
                />
              </Card>
            )}
          </>
        )}
      </Load>
    </>
  );
}
