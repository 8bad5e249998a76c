// What a site's history holds that an operator should look at before planning from it.
import { Table } from "../../common/layout";
import { change } from "../../common/resource";
import { Action, Badge, Card, Soft } from "../../common/ui";
import { number, words } from "../../common/words";
import { api } from "../account";
import { timeAt } from "../catalogue";
import { useExtra } from "../load";
import { Who } from "../parts";

/** Both read the whole history. */
const SELDOM = 600;

export const ruleOn = (site: string, startsAt: string, counted: boolean) =>
  change(api.call("patch", "/v1/sites/{site}/past-rounds", { path: { site }, body: { startsAt, counted } }));

export function Doubts({ site }: { site: string }) {
  const path = { site };
  const rounds =
    useExtra(() => api.call("get", "/v1/sites/{site}/past-rounds", { path, query: { limit: 100 } }), SELDOM)?.items ??
    [];
  const outliers =
    useExtra(() => api.call("get", "/v1/sites/{site}/statistics", { path }), SELDOM)?.workloadOutliers ?? [];
  return (
    <>
      {rounds.length > 0 && (
        <Card title="Unusual rounds">
          <Table
            items={rounds}
            keyOf={({ startsAt }) => startsAt}
            columns={[
              ["Round", ({ startsAt }) => timeAt(site, startsAt)],
              ["Present", ({ present }) => number(present), "number"],
              ["Why", ({ doubt }) => (doubt === "NONE" ? "Your choice" : words(doubt))],
              [
                "Learned from",
                ({ counted }) => (counted ? <Badge tone="good">Yes</Badge> : <Badge tone="warn">Set aside</Badge>),
              ],
              [
                "",
                ({ startsAt, counted }) => (
                  <Action quiet does={() => ruleOn(site, startsAt, !counted)}>
                    {counted ? "Exclude" : "Bring back"}
                  </Action>
                ),
                "number",
              ],
            ]}
          />
        </Card>
      )}
      {outliers.length > 0 && (
        <Card title="Doubtful workloads">
          <Soft>
            These lie far above the site's other reports, and move nobody else's price. To correct one, import its row
            of history again.
          </Soft>
          <Table
            items={[...outliers].reverse()}
            columns={[
              ["Round", ({ roundStart }) => timeAt(site, roundStart)],
              ["Worker", ({ worker }) => <Who id={worker} />],
              ["Workload", ({ workload }) => number(workload), "number"],
            ]}
          />
        </Card>
      )}
    </>
  );
}
