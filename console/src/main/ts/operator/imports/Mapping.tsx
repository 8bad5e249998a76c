// The form that says how an export is read. Its fields stand for the import's parameters.
import { Check, type Choice, Field, FieldGrid, Select } from "../../common/forms";
import { Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Action, Card, Folded, Notice, Row, Soft } from "../../common/ui";
import { Zones } from "../editing/fields";
import { FormatFields, type Options, Problems } from "./reading";

type Export = Schemas["Export"];

interface Props {
  report: Schemas["TableReport"];
  understood: Export;
  /** It gets the whole new set of options. */
  change: (options: Options) => void;
}

/** A worker's name may stand outside the columns. */
const ELSEWHERE: Choice[] = [
  ["(sheet)", "The sheet's name"],
  ["(title)", "The line above the table"],
  ["(header)", "Each has a column"],
];

const columnsIn = ({ column = "" }: Options): Options =>
  Object.fromEntries(column.split("\n").map((line) => line.split(/=(.*)/s).slice(0, 2)));

/** A header stands for itself where the reader can take it so, which survives a change of order in the next file. */
function choicesIn({ headers, register }: Export): Choice[] {
  return headers.flatMap((header, place): Choice[] => {
    const plain = /^[^+\n…]+$/.test(header) && !/^\d+$/.test(header) && headers.indexOf(header) === place;
    return register && !header && place >= 3
      ? []
      : [[plain ? header : String(place + 1), header || `Column ${place + 1}`]];
  });
}

function read(form: HTMLFormElement, changed: string): Options {
  const values = new FormData(form);
  const joined = (name: string) => [values.get(name), values.get(`${name}+`)].filter(Boolean).join("+");
  const columns = Object.entries({ worker: joined("worker"), time: joined("time"), present: joined("present-column") });
  const plain = [...values].filter(([name]) => !/^(worker|time)\+?$|^present/.test(name));
  return {
    ...Object.fromEntries(plain.map(([name, value]) => [name, String(value).trim()])),
    column: columns
      .filter(([, column]) => column)
      .map((pair) => pair.join("="))
      .join("\n"),
    // Another column has other marks.
    present: changed === "present-column" ? "" : values.getAll("present").join(","),
    "round-times": joined("round-times") || "daily",
  };
}

export function Mapping({ report, understood, change }: Props) {
  const { options, preview, marks, summary, register } = understood;
  const columns = columnsIn(options);
  const pick = (name: string, label: string, none: string, chosen = "", hint?: string) => {
    const choices: Choice[] = [["", none], ...choicesIn(understood), ...(name === "worker" ? ELSEWHERE : [])];
    // Several columns of punches are one choice.
    return (
      <Select
        name={name}
        label={label}
        hint={hint}
        chosen={chosen}
        choices={choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen]]}
      />
    );
  };
  const pair = (name: string, label: string, hint: string) => {
    const [first, ...rest] = columns[name]?.split("+") ?? [];
    return (
      <>
        {pick(name, label, "Choose", first)}
        {pick(`${name}+`, `${label}, second part`, "None", rest.join("+"), hint)}
      </>
    );
  };
  const [roundTimes] = report.warnings.flatMap((warning) => /set --round-times ([\d:,]+)/.exec(warning)?.[1] ?? []);
  const width = Math.max(0, ...preview.map((cells) => cells.length));
  const [zone, times] = [options["time-zone"], options["round-times"]?.replace("daily", "")];
  return (
    <Card title="Check how it is read">
      <Table
        items={preview}
        empty="The file is empty."
        columns={Array.from({ length: width }, (_, place) => [String(place + 1), (cells: string[]) => cells[place]])}
      />
      <form
        class="stack"
        onSubmit={(event) => event.preventDefault()}
        onChange={(event) => change(read(event.currentTarget, (event.target as HTMLInputElement).name))}
      >
        <FieldGrid>
          <Field
            label="Site"
            name="site"
            list="sites"
            hint="One that you have, or a new one"
            maxLength={128}
            autocomplete="off"
            defaultValue={options.site}
          />
          <Field
            key={zone}
            label="Time zone"
            name="time-zone"
            list="zones"
            hint="Of the file's times"
            defaultValue={zone}
          />
          {pair("worker", "Worker", "Such as a last name")}
          {!register && pair("time", "Date or time", "Such as the time of day")}
          {!register && pick("present-column", "Present or absent", "Detect", columns.present)}
          <Field
            key={`${times}.`}
            label="Shifts start at"
            name="round-times"
            placeholder="One shift a day"
            hint="Such as 09:00, 18:00"
            defaultValue={times}
          />
        </FieldGrid>
        {marks.length > 0 && (
          <div>
            <h3>Marks that mean presence</h3>
            <Row>
              {marks.map(({ mark, meaning, present, count }) => (
                <Check
                  key={`${columns.present} ${mark}`}
                  name="present"
                  value={mark}
                  defaultChecked={present}
                >{`${mark}${meaning ? `, ${meaning}` : ""} (${count})`}</Check>
              ))}
            </Row>
          </div>
        )}
        <Folded
          title="If the file is ambiguous"
          open={report.problems.some(({ message }) => /date-order|--year/.test(message)) || undefined}
        >
          <FieldGrid>
            <FormatFields options={options} />
          </FieldGrid>
        </Folded>
        <Zones />
      </form>
      {report.problemCount > 0 ? (
        <>
          <Notice tone="bad">This file cannot be read yet.</Notice>
          <Problems report={report} />
          <Soft>Each option that starts with -- is a field above.</Soft>
        </>
      ) : (
        <>
          <Notice tone="good">{summary[0]}</Notice>
          <Soft>{summary.slice(1).join(" ")}</Soft>
        </>
      )}
      {report.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      {roundTimes && (
        <Row>
          <Action does={() => change({ ...options, "round-times": roundTimes })}>Read these times as shifts</Action>
        </Row>
      )}
    </Card>
  );
}
