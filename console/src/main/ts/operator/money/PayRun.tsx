import { agrees } from "../../common/dialogs";
import { Field, FieldGrid, Form } from "../../common/forms";
import { Figures, Heading } from "../../common/layout";
import { change } from "../../common/resource";
import { Action, Card, Soft } from "../../common/ui";
import { amounts, count, NONE } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { when } from "../catalogue";
import { Load } from "../load";
import { download } from "../parts";
import { fileName, LeftOut, payeesOf, periodOf, type Run, Standing, Totals } from "./runs";

const ROUTE = "/v1/pay-runs/{run}";

export const PayRun = ({ id }: { id: string }) => (
  <Load by={() => api.call("get", ROUTE, { path: { run: id } })}>{(run) => <View run={run} />}</Load>
);

function View({ run }: { run: Run }) {
  const path = { run: run.id };
  const markPaid = async (reference: string) => {
    const warning = `Do this once ${amounts(run.amounts, "the money")} has been sent to ${payeesOf(run)}. They then see it as paid out, and that cannot be undone.`;
    if (!(await agrees("Mark this run as paid?", warning, "Yes, it is paid"))) return;
    await change(api.call("post", "/v1/pay-runs/{run}/paid", { path, body: { reference } }));
  };
  return (
    <>
      <Heading
        title={`Pay run, ${periodOf(run)}`}
        note={`${run.site ?? "All sites"} · closed by ${run.closedBy}, ${when(run.closedAt)}`}
      >
        <Standing run={run} />
        <Action
          does={() =>
            download(fileName("payout-with-names", run), "text/csv", ROUTE, {
              path,
              query: { excel: true, names: true },
            })
          }
        >
          With names, for Excel
        </Action>
        <Action does={() => download(fileName("payout", run), "text/csv", ROUTE, { path })} primary>
          Payout file
        </Action>
      </Heading>
      <Figures
        of={[
          ["To workers", amounts(run.amounts, NONE), payeesOf(run)],
          ["Own staff", amounts(run.staffAmounts, NONE), "not in the file"],
        ]}
      />
      <LeftOut run={run} />
      <Card title="Totals" aside={<a href={to`/ledger?payRun=${run.id}`}>See its {count(run.lines, "line")}</a>}>
        <Totals run={run} />
      </Card>
      <Card title="Paying out">
        {run.paidAt ? (
          <Soft>
            Marked as paid by {run.paidBy}, {when(run.paidAt)}.{run.reference && ` Reference: ${run.reference}`}
          </Soft>
        ) : (
          <Form submit="Mark as paid" plain does={(field) => markPaid(field("reference"))}>
            <Soft>
              Crewcast moves no money. Pay these totals through your bank or payout service, and then tell the workers
              here. The payout file has only workers' ids, and the one for Excel has their names too.
            </Soft>
            <FieldGrid>
              <Field label="Your reference, if you have one" name="reference" maxLength={200} />
            </FieldGrid>
          </Form>
        )}
      </Card>
    </>
  );
}
