import { agrees, toast } from "../../common/dialogs";
import { Action, Card, Row, Soft } from "../../common/ui";
import { amounts } from "../../common/words";
import { api } from "../account";
import { go } from "../address";
import { nameOf } from "../names";
import { download } from "../parts";

const DATA = "/v1/workers/{worker}/personal-data";

const unsettled = (byCurrency: Record<string, number>) =>
  amounts(Object.fromEntries(Object.entries(byCurrency).filter(([, amount]) => amount > 0)), "");

/** A worker who is no longer listed may still have a past. */
export function PersonalData({ id, listed }: { id: string; listed: boolean }) {
  const path = { worker: id };

  /** Unless the operator has been told of a debt, the server refuses if one has arisen meanwhile. */
  async function ask(verb: string, effect: string): Promise<{ unlessOwed: boolean } | null> {
    const { payable, pending } = await api.call("get", "/v1/workers/{worker}/earnings", { path, query: { limit: 1 } });
    const debts = [
      unsettled(payable) && `${nameOf(id)} is still owed ${unsettled(payable)}. Pay that out first.`,
      unsettled(pending) && `${unsettled(pending)} is on its way to ${nameOf(id)}, from a live round or a review.`,
    ].filter(Boolean);
    const agreed = await agrees(
      `${verb} ${nameOf(id)}?`,
      [...debts, effect].join("\n"),
      debts.length > 0 ? `${verb} all the same` : `Yes, ${verb.toLowerCase()}`,
    );
    return agreed ? { unlessOwed: debts.length === 0 } : null;
  }

  const remove = async () => {
    const query = await ask(
      "Delete",
      "The worker leaves every list. The history and payments stay, under the same id.",
    );
    if (!query) return;
    await api.call("delete", "/v1/workers/{worker}", { path, query });
    go("#/workers");
  };
  const erase = async () => {
    const query = await ask(
      "Erase",
      "All that is known of this person goes, and any contract ends. Payments stay under an alias, so a payout file will no longer say whose they are. This cannot be undone.",
    );
    if (!query) return;
    const { alias } = await api.call("delete", DATA, { path, query });
    go("#/workers");
    toast(`Erased. The payments now carry the alias ${alias}.`);
  };
  return (
    <Card title="Personal data">
      <Soft>
        Export gives all that is known of this person. Erase removes it. Delete only takes a worker off the lists.
      </Soft>
      <Row>
        <Action does={() => download(`personal-data-${id}.json`, "application/json", DATA, { path })}>Export</Action>
        {listed && <Action does={remove}>Delete</Action>}
        <Action does={erase}>Erase</Action>
      </Row>
    </Card>
  );
}
