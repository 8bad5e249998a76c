import { agrees } from "../../common/dialogs";
import { Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Action, Card, Notice } from "../../common/ui";
import { money, number } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { timeAt } from "../catalogue";
import { Paged, useExtra } from "../load";
import { SiteLink, State } from "../parts";
import type { AtSite } from "../site/SiteFrame";

export const RoundTable = ({
  rounds,
  empty,
  bySite,
}: {
  rounds: Schemas["RoundSummary"][];
  empty?: string;
  bySite?: boolean;
}) => (
  <Table
    items={rounds}
    keyOf={({ id }) => id}
    empty={empty}
    columns={[
      ["Starts", ({ id, site, startsAt }) => <a href={to`/rounds/${id}`}>{timeAt(site, startsAt)}</a>],
      Boolean(bySite) && ["Site", ({ site }) => <SiteLink id={site} />],
      ["Phase", ({ phase }) => <State of={phase} />],
      ["Present", ({ totals }) => number(totals.present), "number"],
      ["Offers", ({ totals }) => number(totals.offers), "number"],
      ["Tasks covered", ({ totals }) => `${totals.covered} of ${totals.tasks}`, "number"],
      ["Paid", ({ totals }) => money(totals.paid, totals.currency), "number"],
    ]}
  />
);

export function Rounds({ site }: AtSite) {
  const path = { site: site.id };
  const missed = useExtra(() => api.call("get", "/v1/sites/{site}/missed-rounds", { path, query: { limit: 5 } }));
  const opensByItself = site.schedule !== null || site.shifts.length > 0;
  const open = async () => {
    const warning =
      "It starts when its check-in closes, beside the usual shifts. To open one of those early, choose it in the week.";
    if (opensByItself && !(await agrees("Open an extra round now?", warning, "Yes, open it"))) return;
    go(to`/rounds/${(await api.call("post", "/v1/sites/{site}/rounds", { path, body: {} })).id}`);
  };
  return (
    <Card
      title="Rounds"
      aside={
        <Action does={open} primary={!opensByItself}>
          Open a round
        </Action>
      }
    >
      {missed && missed.items.length > 0 && (
        <Notice tone="warn">{`Missed in an outage: ${missed.items.map(({ startsAt }) => timeAt(site.id, startsAt)).join("; ")}${missed.next ? ", and earlier ones" : ""}.`}</Notice>
      )}
      <Paged
        by={(cursor) => api.call("get", "/v1/sites/{site}/rounds", { path, query: { cursor, limit: 50 } })}
        every={3}
      >
        {(rounds) => (
          <RoundTable
            rounds={rounds}
            empty={
              opensByItself
                ? `No round has opened yet. Each opens ${site.checkInMinutes} minutes before its start, and its roll call is then here.`
                : "No round has been held yet."
            }
          />
        )}
      </Paged>
    </Card>
  );
}
