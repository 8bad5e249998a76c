import { toast } from "../../common/dialogs";
import { Heading, Table } from "../../common/layout";
import { Action, Card } from "../../common/ui";
import { api } from "../account";
import { when } from "../catalogue";
import { Paged } from "../load";

const replay = (id: number) =>
  api.call("post", "/v1/dead-letters/{id}/replay", { path: { id } }).then(() => toast("It is back on its topic."));

export const DeadLetters = () => (
  <>
    <Heading
      title="Dead letters"
      note="Events that could not be processed, oldest first. One that is replayed stays listed, and takes effect only once."
    />
    <Card>
      <Paged by={(cursor) => api.call("get", "/v1/dead-letters", { query: { cursor } })}>
        {(letters) => (
          <Table
            items={letters}
            keyOf={({ id }) => id}
            empty="Every event has been processed."
            columns={[
              ["When", ({ at }) => when(at)],
              ["Topic", ({ topic }) => topic],
              ["Read by", ({ consumer }) => consumer],
              ["Why", ({ reason }) => reason, "prose"],
              [
                "",
                ({ id }) => (
                  <Action quiet does={() => replay(id)}>
                    Replay
                  </Action>
                ),
                "number",
              ],
            ]}
          />
        )}
      </Paged>
    </Card>
  </>
);
