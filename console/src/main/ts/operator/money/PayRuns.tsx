import { useState } from "preact/hooks";
import { toast } from "../../common/dialogs";
import { Field, FieldGrid, type Fields, Form } from "../../common/forms";
import { Heading, Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { addDays, localTime, mondayOf } from "../../common/time";
import { Action, Card, Row, Soft } from "../../common/ui";
import { amounts, NONE } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { ownZone } from "../editing/fields";
import { Paged } from "../load";
import { SiteSelect } from "../parts";
import { LeftOut, payeesOf, periodOf, type Run, Standing, Totals } from "./runs";

const preview = (body: Schemas["PayPeriod"]) => api.call("post", "/v1/pay-runs", { body, query: { dryRun: true } });

export const PayRuns = () => (
  <>
    <Heading
      title="Pay runs"
      note="A run gathers the ledger's lines of some days into one payout file. Each line enters one run, for good."
    />
    <Closing />
    <Card title="Runs">
      <Paged by={(cursor) => api.call("get", "/v1/pay-runs", { query: { cursor } })}>
        {(runs) => (
          <Table
            items={runs}
            empty="No period has been closed yet."
            columns={[
              ["Period", (run) => <a href={to`/pay-runs/${run.id}`}>{periodOf(run)}</a>],
              ["State", (run) => <Standing run={run} />],
              ["Site", ({ site }) => site ?? "All"],
              ["To workers", (run) => amounts(run.amounts, NONE), "number"],
            ]}
          />
        )}
      </Paged>
    </Card>
  </>
);

/** A period can be closed only from its preview, and only while that still holds. */
function Closing() {
  const [seen, setSeen] = useState<Run | null>(null);
  const monday = mondayOf(localTime(new Date().toISOString(), ownZone()));
  const look = async (field: Fields) =>
    setSeen(await preview({ site: field("site") || null, from: field("from"), to: field("to"), carryDebts: true }));
  const close = async ({ site, from, to: last, totals }: Run) => {
    const body = { site, from, to: last, carryDebts: true };
    const now = await preview(body);
    setSeen(now);
    if (JSON.stringify(now.totals) !== JSON.stringify(totals))
      return toast("The ledger has changed since the preview. Check the new totals, and close again.");
    go(to`/pay-runs/${(await api.call("post", "/v1/pay-runs", { body })).id}`);
  };
  return (
    <Card title="Close a period">
      <Form submit="Preview" plain={seen !== null} does={look}>
        <div onInput={() => setSeen(null)}>
          <FieldGrid>
            <SiteSelect guarded />
            <Field label="Work from" name="from" type="date" required defaultValue={monday} />
            <Field label="To" name="to" type="date" required defaultValue={addDays(monday, 6)} />
          </FieldGrid>
        </div>
      </Form>
      {seen && (
        <section class="part" aria-live="polite">
          <h2>{`This would pay ${amounts(seen.amounts, "nothing")} to ${payeesOf(seen)}`}</h2>
          <LeftOut run={seen} />
          <Totals run={seen} />
          {seen.lines > 0 && (
            <Soft>Closing cannot be undone. Whoever owes money is left out, and that debt lowers their next run.</Soft>
          )}
          {seen.lines > 0 && (
            <Row>
              <Action does={() => close(seen)} primary>
                Close the period
              </Action>
            </Row>
          )}
        </section>
      )}
    </Card>
  );
}
