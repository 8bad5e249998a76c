import { agrees } from "../../common/dialogs";
import { Table } from "../../common/layout";
import { change } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { date, nameOfDay } from "../../common/time";
import { Action, Badge } from "../../common/ui";
import { count, groupBy, money } from "../../common/words";
import { api } from "../account";
import { nameOf } from "../names";
import { SiteLink, Who } from "../parts";

type Contract = Schemas["SignedContract"];
type Terms = Pick<Contract, "task" | "tasks" | "shifts" | "payment">;

/** Like "dinner on Fri, Sat", or the tasks of a contract that holds every round. */
export function workOf({ task, tasks, shifts }: Omit<Terms, "payment">): string {
  const pooled = Object.keys(tasks);
  if (shifts.length === 0)
    return task ?? `Pool: ${pooled.length > 3 ? count(pooled.length, "task") : pooled.join(", ")}`;
  return groupBy(shifts, ({ shift }) => shift)
    .map(([shift, held]) => `${shift} on ${held.map(({ day }) => nameOfDay(day, "short")).join(", ")}`)
    .join("; ");
}

export function payOf({ shifts, payment }: Terms, currency: string): string {
  const least = Math.min(payment, ...shifts.map((held) => held.payment));
  return `${least < payment ? `${money(least, currency)} to ` : ""}${money(payment, currency)}`;
}

async function terminate({ id, worker }: Contract): Promise<void> {
  const warning = "The worker is told, and leaves its coming shifts. The risk is not promised until you plan again.";
  if (!(await agrees(`End the contract of ${nameOf(worker)}?`, warning, "Yes, end it"))) return;
  await change(api.call("post", "/v1/contracts/{contract}/terminate", { path: { contract: id } }));
}

export const Contracts = ({ of, by, empty }: { of: Contract[]; by: "worker" | "site"; empty: string }) => (
  <Table
    items={of}
    keyOf={({ id }) => id}
    empty={empty}
    columns={[
      by === "worker"
        ? ["Worker", ({ worker }) => <Who id={worker} />]
        : ["Site", ({ site }) => <SiteLink id={site} />],
      ["Holds", workOf, "prose"],
      ["Term", ({ from, until }) => (from && until ? `${date(from)} to ${date(until)}` : "No end")],
      of.some(({ consent }) => consent) && [
        "Consent",
        ({ consent }) =>
          consent === "PENDING" ? (
            <Badge tone="warn">Awaits an answer</Badge>
          ) : (
            consent && <Badge tone="good">Accepted</Badge>
          ),
      ],
      ["Pay for a round", (contract) => payOf(contract, contract.currency), "number"],
      [
        "",
        (contract) => (
          <Action quiet label={`End the contract of ${nameOf(contract.worker)}`} does={() => terminate(contract)}>
            End
          </Action>
        ),
        "number",
      ],
    ]}
  />
);
