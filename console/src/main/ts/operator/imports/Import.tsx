// Importing tables in Crewcast's own columns.
import { useState } from "preact/hooks";
import { agrees, toast } from "../../common/dialogs";
import { FieldGrid, Select } from "../../common/forms";
import { Heading, Table } from "../../common/layout";
import { change, ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { Action, Badge, Card, Folded, Notice, Row, Soft } from "../../common/ui";
import { count, number } from "../../common/words";
import { api } from "../account";
import { when } from "../catalogue";
import { Paged, useExtra } from "../load";
import { LinkButton } from "../parts";
import { check, DropZone, FormatFields, type Options, Problems, Progress, send, type Upload } from "./reading";

type Result = Schemas["ImportResult"];

const TABLES = ["sites", "shifts", "workers", "tasks", "demand", "capabilities", "history", "offers"];

const tableIn = ({ name }: File) => TABLES.find((table) => name.toLowerCase().includes(table.slice(0, 4))) ?? "";

export function Import() {
  const [{ uploads, options, turn }, set] = useState({ uploads: [] as Upload[], options: {} as Options, turn: 0 });
  const [made, setMade] = useState<Result | null>(null);
  const update = (changes: { uploads?: Upload[]; options?: Options }) => {
    setMade(null);
    set({ uploads, options, ...changes, turn: turn + 1 });
  };
  const add = (files: File[]) =>
    update({
      uploads: [
        ...uploads.filter((old) => !files.some(({ name }) => name === old.file.name)),
        ...files.map((file) => ({ file, table: tableIn(file) })),
      ],
    });
  const confirm = async () => {
    const result = await change(send(uploads, options, false));
    update({ uploads: [], options: {} });
    setMade(result);
  };
  return (
    <>
      <Heading
        title="Import"
        note="You see what was understood before anything changes. An import is all or nothing, and repeating it adds nothing."
      >
        <LinkButton href="#/start">Read an attendance export</LinkButton>
      </Heading>
      <DropZone
        title="Drop tables here, or choose files"
        hint={`CSV, TSV, xlsx, xls or ods, each holding one of: ${TABLES.join(", ")}.`}
        multiple
        take={add}
      />
      {uploads.length > 0 && (
        <Card title="Files">
          <ul class="lines">
            {uploads.map((upload) => (
              <li key={upload.file.name}>
                <Select
                  label={`${upload.file.name} holds`}
                  choices={[["", "Choose a table"], ...TABLES.map((table) => [table, table] as const)]}
                  chosen={upload.table}
                  onPick={(table) =>
                    update({ uploads: uploads.map((each) => (each === upload ? { ...each, table } : each)) })
                  }
                />
                <Action
                  quiet
                  label={`Remove ${upload.file.name}`}
                  does={() => update({ uploads: uploads.filter((each) => each !== upload) })}
                >
                  Remove
                </Action>
              </li>
            ))}
          </ul>
          <Folded title="If a file is ambiguous">
            <form
              onSubmit={(event) => event.preventDefault()}
              onChange={(event) =>
                update({
                  options: { ...options, ...(Object.fromEntries(new FormData(event.currentTarget)) as Options) },
                })
              }
            >
              <FieldGrid>
                <FormatFields options={{}} />
              </FieldGrid>
            </form>
          </Folded>
        </Card>
      )}
      {uploads.some(({ table }) => !table) ? (
        <Notice tone="warn">
          Say which table each file holds. For a register or a clock's log, <a href="#/start">read it as an export</a>.
        </Notice>
      ) : (
        uploads.length > 0 && (
          <Preview
            key={turn}
            uploads={uploads}
            options={options}
            confirm={confirm}
            groupByDay={() => update({ options: { ...options, "round-times": "daily" } })}
          />
        )
      )}
      {made && <Imported result={made} />}
      <PastImports />
    </>
  );
}

function Preview({
  uploads,
  options,
  confirm,
  groupByDay,
}: {
  uploads: Upload[];
  options: Options;
  confirm: () => unknown;
  groupByDay: () => void;
}) {
  const reading = useExtra(() => check(uploads, options), ONCE);
  if (!reading) return <Progress />;
  const { result, refusal } = reading;
  const arrivals = result?.tables.some(({ report }) =>
    report.warnings.some((warning) => warning.includes("times of arrival")),
  );
  return (
    <>
      {arrivals && (
        <Card
          title="The history seems to hold times of arrival"
          aside={
            <Action does={groupByDay} primary>
              Group into one round a day
            </Action>
          }
        >
          <Soft>
            For several rounds a day, read it as an <a href="#/start">export</a>.
          </Soft>
        </Card>
      )}
      {refusal ? (
        <Notice tone="bad">Nothing was imported. {refusal.message}</Notice>
      ) : (
        <Card
          title="These tables are sound"
          aside={
            <Action does={confirm} primary>
              Confirm import
            </Action>
          }
        >
          <Soft>Nothing has changed yet.</Soft>
        </Card>
      )}
      {result?.tables.map((table) => (
        <Understood key={table.table} {...table} />
      ))}
    </>
  );
}

function Understood({ table, rows, changed, report }: Schemas["ImportedTable"]) {
  const { format, encoding, sheet } = report.source;
  return (
    <Card
      title={table}
      aside={
        report.problemCount > 0 ? (
          <Badge tone="bad">{count(report.problemCount, "problem")}</Badge>
        ) : (
          <Badge tone="good">{number(changed)} new or changed</Badge>
        )
      }
    >
      <Soft>
        {[
          count(rows, "row"),
          format.toUpperCase(),
          encoding,
          sheet && `sheet ${sheet}`,
          report.headerRow > 0 && `header in row ${report.headerRow}`,
        ]
          .filter(Boolean)
          .join(" · ")}
      </Soft>
      {report.export && <p>{report.export.summary.join(" ")}</p>}
      {report.ignoredColumns.length > 0 && (
        <Notice tone="warn">These columns are ignored: {report.ignoredColumns.join(", ")}</Notice>
      )}
      {report.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      {report.problemCount > 0 ? (
        <Problems report={report} />
      ) : (
        <Table
          items={report.samples}
          empty="The table has no rows."
          columns={report.columns.map((column) => [column, (sample: Record<string, string>) => sample[column]])}
        />
      )}
    </Card>
  );
}

const Imported = ({ result }: { result: Result }) => (
  <Card title="Imported">
    <Table
      items={result.tables}
      columns={[
        ["Table", ({ table }) => table],
        ["Rows", ({ rows }) => number(rows), "number"],
        ["New or changed", ({ changed }) => number(changed), "number"],
      ]}
    />
    <Row>
      <LinkButton href="#/" primary>
        Choose a site to plan
      </LinkButton>
    </Row>
  </Card>
);

async function undo(id: string): Promise<void> {
  if (
    !(await agrees(`Undo import ${id}?`, "What it added is removed, and what it changed is put back.", "Yes, undo it"))
  )
    return;
  const { kept } = await change(api.call("post", "/v1/imports/{import}/undo", { path: { import: id } }));
  toast(kept.length > 0 ? `Undone, but this was kept. ${kept.join(" ")}` : "Undone.");
}

const PastImports = () => (
  <Card title="Past imports">
    <Paged by={(cursor) => api.call("get", "/v1/imports", { query: { cursor } })}>
      {(imports) => (
        <Table
          items={imports}
          keyOf={({ id }) => id}
          empty="None yet."
          columns={[
            ["Import", ({ id }) => id, "number"],
            ["When", ({ at }) => when(at)],
            ["By", ({ by }) => by],
            [
              "Files",
              ({ files }) => files.map(({ name, changed }) => `${name} (${number(changed)} new or changed)`).join(", "),
              "prose",
            ],
            [
              "",
              ({ id, undoneAt }) =>
                undoneAt ? (
                  <Badge>Undone</Badge>
                ) : (
                  <Action quiet does={() => undo(id)}>
                    Undo
                  </Action>
                ),
              "number",
            ],
          ]}
        />
      )}
    </Paged>
  </Card>
);
