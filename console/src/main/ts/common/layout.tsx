// The larger parts of a wide page, for the console and the backtest's report.
import type { ComponentChildren } from "preact";
import { type Parent, Row, Soft } from "./ui";

export const Columns = ({ children }: Parent) => <div class="columns">{children}</div>;

/** Its children are the page's own buttons. */
export const Heading = ({ title, note, children }: Parent & { title: string; note?: ComponentChildren }) => (
  <div class="row apart">
    <div class="title">
      <h1>{title}</h1>
      {note && <Soft>{note}</Soft>}
    </div>
    <Row>{children}</Row>
  </div>
);

export type Figure = [label: string, value: string, note?: string];

export const Figures = ({ of }: { of: Figure[] }) => (
  <dl class="figures">
    {of.map(([label, value, note]) => (
      <div key={label} class="card">
        <dt>{label}</dt>
        <dd>
          <strong>{value}</strong>
          {note && <Soft>{note}</Soft>}
        </dd>
      </div>
    ))}
  </dl>
);

export const Scroller = ({ children }: Parent) => (
  // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard can scroll only what it can reach
  <div class="scroll" tabIndex={0}>
    {children}
  </div>
);

export type Column<T> = [title: string, cell: (item: T) => ComponentChildren, kind?: "number" | "prose"];

interface TableProps<T> {
  items: T[];
  columns: (Column<T> | false)[];
  /** What stands in place of a table with no rows. */
  empty?: ComponentChildren;
  /** With it, a button keeps its row as the rows change. */
  keyOf?: (item: T) => string | number;
}

export function Table<T>({ items, columns, empty, keyOf }: TableProps<T>) {
  if (items.length === 0) return <p class="empty">{empty}</p>;
  const shown = columns.filter((column) => column !== false);
  return (
    <Scroller>
      <table>
        <thead>
          <tr>
            {shown.map(([title, , kind]) =>
              title ? (
                <th key={title} scope="col" class={kind}>
                  {title}
                </th>
              ) : (
                <td key={title} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {items.map((item, place) => (
            <tr key={keyOf?.(item) ?? place}>
              {shown.map(([title, cell, kind]) => (
                <td key={title} class={kind}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
