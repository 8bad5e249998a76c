// Lines of the ledger, and correcting one.
import { useState } from "preact/hooks";
import { agrees, Panel, toast } from "../../common/dialogs";
import { type Fields, Form } from "../../common/forms";
import { Table } from "../../common/layout";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { date } from "../../common/time";
import { Action, Soft } from "../../common/ui";
import { money, words } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { Controls, changesIn, NUMBER, type Spec, TEXT } from "../editing/fields";
import { nameOf } from "../names";
import { SiteLink, Who } from "../parts";

type Line = Schemas["LedgerLine"];

const CORRECTION: Spec[] = [
  {
    name: "amount",
    label: "Amount",
    kind: { ...NUMBER, input: {} },
    required: true,
    hint: "To add. With a minus sign, to take back.",
  },
  { name: "note", label: "Reason", kind: TEXT, required: true, hint: "The worker sees it" },
];

export function Lines({ lines, empty }: { lines: Line[]; empty: string }) {
  const [wrong, setWrong] = useState<Line | null>(null);
  return (
    <>
      <Table
        items={lines}
        keyOf={({ id }) => id}
        empty={empty}
        columns={[
          ["Work of", ({ round, workDay }) => <a href={to`/rounds/${round}`}>{date(workDay)}</a>],
          ["Worker", ({ worker }) => (worker ? <Who id={worker} /> : "Own staff")],
          ["Amount", ({ amount, currency }) => money(amount, currency), "number"],
          ["Site", ({ site }) => <SiteLink id={site} />],
          [
            "For",
            ({ kind, task, note }) =>
              `${kind === "ADJUSTMENT" ? "Correction" : words(kind)}, ${task}${note ? `: ${note}` : ""}`,
            "prose",
          ],
          [
            "Pay run",
            ({ payRun, carried }) =>
              payRun ? <a href={to`/pay-runs/${payRun}`}>Show</a> : carried ? "Carried as a debt" : "Not yet",
          ],
          [
            "",
            (line) =>
              line.worker && (
                <Action quiet label={`Correct line ${line.id}`} does={() => setWrong(line)}>
                  Correct
                </Action>
              ),
            "number",
          ],
        ]}
      />
      {wrong?.worker && <Correction {...wrong} worker={wrong.worker} close={() => setWrong(null)} />}
    </>
  );
}

function Correction({
  round,
  task,
  worker,
  amount: paid,
  currency,
  workDay,
  close,
}: Line & { worker: string; close: () => void }) {
  const add = async (field: Fields) => {
    const { amount, note } = changesIn(CORRECTION, field, {}) as { amount: number; note: string };
    const effect = `${nameOf(worker)} gets ${money(Math.abs(amount), currency)} ${amount < 0 ? "less" : "more"}. A line cannot be removed, only corrected again.`;
    if (!(await agrees("Add this correction?", effect, "Yes, add it"))) return;
    await change(api.call("post", "/v1/payments/adjustments", { body: { round, task, worker, amount, note } }));
    close();
    toast("Corrected. The next pay run takes it.");
  };
  return (
    <Panel title={`Correct the pay of ${nameOf(worker)}`} onClose={close}>
      <Soft>{`This line is ${money(paid, currency)}, for ${task} on ${date(workDay)}.`}</Soft>
      <Form submit="Add the correction" does={add}>
        <Controls specs={CORRECTION} stored={{}} />
      </Form>
    </Panel>
  );
}
