// What a pay run and its preview both show.
import { Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { date } from "../../common/time";
import { Notice } from "../../common/ui";
import { amounts, count, money } from "../../common/words";
import { nameOf } from "../names";
import { State, Who } from "../parts";

export type Run = Schemas["PayRun"];

export const periodOf = ({ from, to }: Run) => `${date(from)} to ${date(to)}`;
export const titleOf = (run: Run) => `${run.site ?? "All sites"}, ${periodOf(run)}`;
export const payeesOf = ({ totals }: Run) => count(new Set(totals?.map(({ worker }) => worker)).size, "worker");

/** A later run may take the corrections to the same days, so a run's file also has the start of its id. */
export function fileName(
  kind: string,
  { site, from, to, id }: { site?: string | null; from?: string; to?: string; id?: string },
): string {
  return `${[kind, site?.slice(0, 60) ?? "all-sites", from, to && "to", to, id?.slice(0, 6)].filter(Boolean).join("-")}.csv`;
}

export const Standing = ({ run }: { run: Run }) => <State of={run.paidAt ? "PAID" : "TO_PAY"} />;

export const Totals = ({ run }: { run: Run }) => (
  <Table
    items={run.totals ?? []}
    empty="This run pays no worker."
    columns={[
      ["Worker", ({ worker }) => <Who id={worker} />],
      ["Amount", ({ amount, currency }) => money(amount, currency), "number"],
    ]}
  />
);

export function LeftOut({ run: { totals, leftOut } }: { run: Run }) {
  if (!leftOut) return null;
  const { debts, openReviews, olderLines } = leftOut;
  return (
    <>
      {totals?.some(({ amount }) => amount < 0) && (
        <Notice tone="warn">
          A total is negative, since corrections took back more than was earned. Settle that by hand.
        </Notice>
      )}
      {debts.length > 0 && (
        <Notice tone="live">
          Carried to the next run:{" "}
          {debts.map(({ worker, amount, currency }) => `${nameOf(worker)}, ${money(amount, currency)}`).join("; ")}.
        </Notice>
      )}
      {openReviews.count > 0 && (
        <Notice tone="warn">
          Not in this run: <a href="#/reviews">{count(openReviews.count, "open review")}</a>, for{" "}
          {amounts(openReviews.amounts, "nothing")}.
        </Notice>
      )}
      {olderLines.since && (
        <Notice tone="warn">
          No run has taken {count(olderLines.count, "older line")}, for {amounts(olderLines.amounts, "nothing")}, since{" "}
          {date(olderLines.since)}.
        </Notice>
      )}
    </>
  );
}
