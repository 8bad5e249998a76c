import type { ComponentChild } from "preact";
import { type Column, Table } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { nameOfDay, WEEKDAYS } from "../../common/time";
import { Empty } from "../../common/ui";
import { to } from "../address";

export type Slot = Schemas["WeeklyDemand"];

export const nameOfSlot = ({ day, shift }: Slot) => `${nameOfDay(day)} ${shift}`;

/** A usual week with a control in each weekly shift. */
export function ShiftTable({
  week,
  children,
}: {
  week: Schemas["WeekOutline"];
  children: (slot: Slot) => ComponentChild;
}) {
  const days = WEEKDAYS.map(
    (code): Column<string> => [
      nameOfDay(code, "short"),
      (shift) => week.demand.filter((slot) => slot.day === code && slot.shift === shift).map(children),
    ],
  );
  return (
    <div class="slots">
      <Table
        items={week.shifts.map(({ id = "" }) => id)}
        columns={[["Shift", (shift) => <strong>{shift}</strong>], ...days]}
      />
    </div>
  );
}

export const NoShifts = ({ site }: { site: string }) => (
  <Empty>
    {site} has no shifts yet. <a href={to`/sites/${site}/shifts`}>Set up shifts</a>
  </Empty>
);
