import { useState } from "preact/hooks";
import { newId } from "../../common/api";
import { agrees, toast } from "../../common/dialogs";
import { Form, faultIn, Lines } from "../../common/forms";
import { refreshAll } from "../../common/resource";
import { Card, Row } from "../../common/ui";
import { count } from "../../common/words";
import { api } from "../account";
import { workerDocument } from "../catalogue";
import { someOf } from "../names";

const MOST_NAMES = 200;

async function alreadyKnown(names: string[]): Promise<string[]> {
  const known: string[] = [];
  for (const search of names) {
    const { items } = await api.call("get", "/v1/workers", { query: { search: search.slice(0, 200) } });
    if (items.some(({ id, name }) => (name ?? id)?.toLowerCase() === search.toLowerCase())) known.push(search);
  }
  return known;
}

/** Ids stand in events and in payout files, so they are made up and hold no name. */
export function AddPeople({ site }: { site: string }) {
  const [text, setText] = useState("");
  const add = async () => {
    const names = text.split("\n").flatMap((line) => line.trim() || []);
    if (names.length > MOST_NAMES)
      throw faultIn("name", `has ${names.length} lines, but takes at most ${MOST_NAMES}. Import a table for more`);
    if (text.includes("\t")) throw faultIn("name", "has several columns. Paste only the column of names");
    const twice = names.find((name, place) => names.indexOf(name) !== place);
    if (twice) throw faultIn("name", `has “${twice}” twice. If those are two people, tell them apart`);
    const taken = await alreadyKnown(names);
    const warning = `There are already workers called: ${someOf(taken)}.\nIf you mean the same people, go back, and add this site to them under People.`;
    if (taken.length > 0 && !(await agrees("Add them as other people?", warning, "Yes, they are others"))) return;
    try {
      for (const [place, name] of names.entries()) {
        await workerDocument(`w-${newId().replaceAll("-", "").slice(0, 10)}`).put({ name, cost: 0, sites: [site] });
        // After a failure, the field holds only those who are left to add.
        setText(names.slice(place + 1).join("\n"));
      }
    } finally {
      await refreshAll();
    }
    toast(`Added ${count(names.length, "worker")}.`);
  };
  return (
    <Card title="Add people">
      <Form
        submit="Add"
        plain
        does={add}
        beside={
          <Row>
            <a href="#/new-worker">Or add one with all its details</a>
          </Row>
        }
      >
        <Lines
          label="Names"
          name="name"
          hint="One on each line. They get the site's pay for an hour."
          required
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </Form>
    </Card>
  );
}
