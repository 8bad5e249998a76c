// What both ways of importing share: taking files, sending them, and saying what was understood.
import { useState } from "preact/hooks";
import { problemOf, urlOf } from "../../common/api";
import { toast } from "../../common/dialogs";
import { Field, Select } from "../../common/forms";
import { Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Card, Soft, useWork } from "../../common/ui";
import { count } from "../../common/words";
import { api } from "../account";
import { useExtra } from "../load";

export type Options = Record<string, string>;

export interface Upload {
  file: File;
  table: string;
}

/** A refused import still says what it understood, unless its file is no table at all. */
export interface Reading {
  result?: Schemas["ImportResult"];
  refusal?: { status: number; message: string };
}

export async function send(uploads: Upload[], options: Options, dryRun: boolean): Promise<Schemas["ImportResult"]> {
  const body = new FormData();
  for (const { file, table } of uploads) body.append(table, file);
  return (await api.open(urlOf("/v1/imports", { query: { ...options, dryRun } }), { method: "POST", body })).json();
}

export const check = (uploads: Upload[], options: Options): Promise<Reading> =>
  send(uploads, options, true).then(
    (result) => ({ result }),
    (failure) => ({ result: problemOf(failure).report, refusal: problemOf(failure) }),
  );

interface DropZoneProps {
  title: string;
  hint: string;
  multiple?: boolean;
  take: (files: File[]) => unknown;
}

export function DropZone({ title, hint, multiple, take }: DropZoneProps) {
  const [over, setOver] = useState(false);
  const [, run] = useWork(({ message }) => toast(message));
  const accept = (files?: FileList | null) => files?.length && run(() => take([...files]));
  const drag = (event: DragEvent) => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") accept(event.dataTransfer?.files);
  };
  return (
    <label class={over ? "drop over" : "drop"} onDragOver={drag} onDragLeave={drag} onDrop={drag}>
      <strong>{title}</strong>
      <span class="soft">{hint}</span>
      <input
        type="file"
        multiple={multiple}
        onChange={({ currentTarget }) => {
          accept(currentTarget.files);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}

export function Progress() {
  const [now] = useExtra(() => api.call("get", "/v1/imports", { query: { limit: 1 } }), 1)?.running ?? [];
  return (
    <Card>
      <progress aria-label="Progress" />
      <Soft>{now ? `${now.table}: ${count(now.rows, "row")} read` : "Reading…"}</Soft>
    </Card>
  );
}

const DETECT = ["", "Detect"] as const;

export const FormatFields = ({ options }: { options: Options }) => (
  <>
    <Select
      label="Dates such as 03/04"
      name="date-order"
      choices={[DETECT, ["DMY", "Day first"], ["MDY", "Month first"]]}
      chosen={options["date-order"]}
    />
    <Select
      label="Decimal mark"
      name="decimal-mark"
      choices={[DETECT, ["POINT", "Point: 1.5"], ["COMMA", "Comma: 1,5"]]}
      chosen={options["decimal-mark"]}
    />
    <Field
      label="Year of dates that have none"
      name="year"
      inputMode="numeric"
      placeholder="From a title"
      defaultValue={options.year}
    />
    <Field label="Encoding" name="encoding" placeholder="Detect" defaultValue={options.encoding} />
    <Field label="Sheet" name="sheet" placeholder="Detect" defaultValue={options.sheet} />
    <Select
      label="Dates years from the rest"
      name="keep-stray-dates"
      choices={[
        ["", "Leave them out"],
        ["true", "Keep them"],
      ]}
      chosen={options["keep-stray-dates"]}
    />
  </>
);

export const Problems = ({ report }: { report: Schemas["TableReport"] }) => (
  <Table
    items={report.problems}
    columns={[
      ["Row", ({ row }) => row, "number"],
      ["Problem", ({ message }) => message, "prose"],
    ]}
  />
);
