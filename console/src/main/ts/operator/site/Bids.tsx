import { orNullIf } from "../../common/api";
import { Table } from "../../common/layout";
import { change } from "../../common/resource";
import { Action, Card, Row, Soft } from "../../common/ui";
import { money, percent } from "../../common/words";
import { api } from "../account";
import { type Site, timeAt } from "../catalogue";
import { Load } from "../load";

const ROUTE = "/v1/sites/{site}/bid-schedule";

/** The prices that a site with posted prices has fixed in advance. */
export function Bids({ site: { id, currency } }: { site: Site }) {
  const path = { site: id };
  return (
    <Card title="Posted prices">
      <Load by={async () => ({ schedule: await orNullIf(404, api.call("get", ROUTE, { path })) })}>
        {({ schedule }) => (
          <>
            {schedule && (
              <Soft>{`They should cost ${money(schedule.expectedPay, currency)}, and keep their guarantee with a chance of ${percent(schedule.probability)}.`}</Soft>
            )}
            <Table
              items={schedule?.bids ?? []}
              empty="None is fixed, so each round posts the least price that is likely to fill it."
              columns={[
                ["Round", ({ startsAt }) => timeAt(id, startsAt)],
                ["Task", ({ task }) => task],
                ["Price", ({ bid }) => money(bid, currency), "number"],
                ["Chance to fill", ({ successProbability }) => percent(successProbability), "number"],
              ]}
            />
            <Row>
              <Action does={() => change(api.call("post", ROUTE, { path, body: {} }))}>Fix the coming prices</Action>
              {schedule && <Action does={() => change(api.call("delete", ROUTE, { path }))}>Remove them</Action>}
            </Row>
          </>
        )}
      </Load>
    </Card>
  );
}
