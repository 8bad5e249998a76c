// A grid of days and shifts, for the dated week and for a plan's. On a narrow screen it is a list of days.
import type { ComponentChild } from "preact";
import { Cell, useCell } from "../../common/cell";
import { Folded } from "../../common/ui";
import { number } from "../../common/words";
import { inNameOrder, nameOf } from "../names";

export interface Axis {
  key: string;
  title: string;
  note?: string;
  current?: boolean;
}

interface Props {
  days: Axis[];
  shifts: Axis[];
  /** Null where the shift does not run. */
  cell: (day: string, shift: string) => ComponentChild;
}

const NARROW = matchMedia("screen and (max-width: 900px)");
const narrow = new Cell(NARROW.matches);
NARROW.addEventListener("change", () => narrow.set(NARROW.matches));

const Label = ({ title, note }: Axis) => (
  <>
    <strong>{title}</strong> <span class="soft">{note}</span>
  </>
);

export const WeekGrid = (props: Props) => (useCell(narrow) ? <ByDay {...props} /> : <Grid {...props} />);

const Grid = ({ days, shifts, cell }: Props) => (
  <table class="week">
    <thead>
      <tr>
        <td />
        {days.map((day) => (
          <th key={day.key} scope="col" aria-current={day.current ? "date" : undefined}>
            <Label {...day} />
          </th>
        ))}
      </tr>
    </thead>
    <tbody>
      {shifts.map((shift) => (
        <tr key={shift.key}>
          <th scope="row">
            <Label {...shift} />
          </th>
          {days.map((day) => (
            <td key={day.key}>{cell(day.key, shift.key)}</td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

/** Today comes first, so that tomorrow needs no scrolling. */
function ByDay(props: Props) {
  const today = Math.max(
    0,
    props.days.findIndex(({ current }) => current),
  );
  return (
    <>
      {today > 0 && (
        <Folded title="Earlier this week">
          <Days {...props} days={props.days.slice(0, today)} />
        </Folded>
      )}
      <Days {...props} days={props.days.slice(today)} />
    </>
  );
}

const Days = ({ days, shifts, cell }: Props) => (
  <div class="week stack">
    {days.map((day) => {
      const cells = shifts.map((shift) => [shift, cell(day.key, shift.key)] as const).filter(([, content]) => content);
      return (
        cells.length > 0 && (
          <section key={day.key} class="day">
            <h3 aria-current={day.current ? "date" : undefined}>
              <Label {...day} />
            </h3>
            {cells.map(([shift, content]) => (
              <div key={shift.key} class="shift">
                <p>
                  <Label {...shift} />
                </p>
                {content}
              </div>
            ))}
          </section>
        )
      );
    })}
  </div>
);

interface Member {
  worker: string;
  mark?: "new" | "off" | "asked";
}

const MOST_NAMES = 30;
const MOST_LINES = 8;

/** A crew that is too large to list shows a few, and those with a mark first, since they are the news. */
export function Crew({ members, booked, needed }: { members: Member[]; booked: number; needed: number }) {
  const shown = [...members]
    .sort((one, other) => Number(!one.mark) - Number(!other.mark))
    .slice(0, members.length > MOST_NAMES ? MOST_LINES : MOST_NAMES)
    .map((member) => ({ ...member, name: nameOf(member.worker) }))
    .sort(
      (one, other) => Number(one.mark === "off") - Number(other.mark === "off") || inNameOrder(one.name, other.name),
    );
  return (
    <>
      <span class="heads">{`${number(booked)} booked, ${number(needed)} needed`}</span>
      <span class={members.length > MOST_LINES ? "names many" : "names"}>
        {shown.map(({ worker, name, mark }) => (
          <span key={worker} class={mark}>
            {mark ? `${name} (${mark})` : name}
          </span>
        ))}
        {members.length > shown.length && (
          <span class="soft">{`and ${number(members.length - shown.length)} more`}</span>
        )}
      </span>
    </>
  );
}
