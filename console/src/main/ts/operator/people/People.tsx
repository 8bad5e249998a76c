import { FieldGrid } from "../../common/forms";
import { Heading, Table } from "../../common/layout";
import { date } from "../../common/time";
import { Card } from "../../common/ui";
import { NONE, number } from "../../common/words";
import { api } from "../account";
import type { Worker } from "../catalogue";
import { Paged } from "../load";
import { byName } from "../names";
import { LinkButton, PersonLink, useSearch } from "../parts";

export function People() {
  const [search, field] = useSearch();
  return (
    <>
      <Heading title="People">
        <LinkButton href="#/new-worker">Add a worker</LinkButton>
      </Heading>
      <Card>
        <FieldGrid>{field}</FieldGrid>
        <Paged key={search} by={(cursor) => api.call("get", "/v1/workers", { query: { search, cursor } })}>
          {(workers) => (
            <Table
              items={byName(workers as Worker[])}
              empty={
                search ? "Nobody has that in their name or id." : "There are no workers yet. Add one, or import them."
              }
              columns={[
                ["Worker", (person) => <PersonLink {...person} />],
                ["Id", ({ id }) => id],
                ["Sites", ({ sites }) => sites.join(", ") || "Any"],
                ["Available", ({ available }) => available.join(", ") || "Always", "prose"],
                ["Own rate for an hour", ({ hourlyCost }) => (hourlyCost ? number(hourlyCost) : NONE), "number"],
                ["Last day", ({ left }) => left && date(left)],
              ]}
            />
          )}
        </Paged>
      </Card>
    </>
  );
}
