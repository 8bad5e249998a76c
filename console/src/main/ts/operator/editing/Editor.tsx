import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { orNullIf, type Versioned } from "../../common/api";
import { toast } from "../../common/dialogs";
import { Field, FieldGrid, type Fields, Form } from "../../common/forms";
import { change, ONCE } from "../../common/resource";
import { Card, Notice } from "../../common/ui";
import { create, type Document } from "../catalogue";
import { Load } from "../load";
import { Controls, changesIn, type Spec, shown } from "./fields";

interface EditorProps<T> {
  document: Document<T>;
  specs: Spec[];
  done: () => void;
  beside?: ComponentChildren;
  /** Lays out the fields, where one card is not enough. */
  children?: (stored: T) => ComponentChildren;
}

/** What someone else has saved meanwhile, which the user has been told of. */
interface Clash<T> {
  latest: Versioned<T>;
  text: string;
}

export const Editor = <T extends object>(props: EditorProps<T>) => (
  <Load by={props.document.read} every={ONCE}>
    {(opened) => <Edit {...props} opened={opened} />}
  </Load>
);

/** It saves only the fields that were changed here, so keeping both people's changes is one more press. */
function Edit<T extends object>({
  document,
  specs,
  done,
  beside,
  opened,
  children,
}: EditorProps<T> & { opened: Versioned<T> }) {
  const [clash, setClash] = useState<Clash<T> | null>(null);
  const save = async (typed: Fields) => {
    const mine = changesIn(specs, typed, opened.value);
    const known = clash?.latest ?? opened;
    if ((await orNullIf(412, change(document.patch(mine, known.version)))) === null) {
      const latest = await document.read();
      const theirs = specs.filter((spec) => shown(spec, latest.value) !== shown(spec, known.value));
      if (theirs.length > 0)
        return setClash({
          latest,
          text: theirs.map((spec) => describe(spec, latest.value, spec.name in mine)).join("\n"),
        });
      await change(document.patch(mine, latest.version));
    }
    toast("Saved.");
    done();
  };
  return (
    <Form submit={clash ? "Keep both" : "Save"} does={save} beside={beside}>
      {children?.(opened.value) ?? (
        <Card>
          <FieldGrid>
            <Controls specs={specs} stored={opened.value} />
          </FieldGrid>
        </Card>
      )}
      {clash && (
        <Notice
          tone="bad"
          urgent
        >{`Someone else changed this while you were editing, so yours is not saved yet.\n${clash.text}`}</Notice>
      )}
    </Form>
  );
}

function describe(spec: Spec, latest: object, alsoMine: boolean): string {
  const value = shown(spec, latest);
  const text = spec.kind.choices?.find(([each]) => each === value)?.[1] ?? value;
  return `${spec.label} is now ${text ? `“${text}”` : "empty"}. ${alsoMine ? "You changed it too, and yours would replace theirs." : "That will stay."}`;
}

interface CreatorProps<T> {
  documentOf: (id: string) => Document<T>;
  idLabel?: string;
  specs: Spec[];
  /** What the fields start with, and what is stored beside them. */
  usual?: Partial<T>;
  done: (id: string) => void;
}

export function Creator<T>({ documentOf, idLabel = "Id", specs, usual = {}, done }: CreatorProps<T>) {
  const save = async (typed: Fields) => {
    const fields = Object.entries({ ...usual, ...changesIn(specs, typed, usual) }).filter(
      ([, value]) => value !== null,
    );
    await create(documentOf(typed("id")), Object.fromEntries(fields) as Partial<T>);
    toast("Saved.");
    done(typed("id"));
  };
  return (
    <Form submit="Save" does={save}>
      <Card>
        <FieldGrid>
          <Field
            label={idLabel}
            name="id"
            required
            maxLength={128}
            pattern=".*[^\s.].*"
            hint="It cannot be changed later"
          />
          <Controls specs={specs} stored={usual} />
        </FieldGrid>
      </Card>
    </Form>
  );
}
