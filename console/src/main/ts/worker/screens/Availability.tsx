// When the worker can be booked: its usual week, and its days off.
import { useState } from "preact/hooks";
import { agrees, toast } from "../../common/dialogs";
import { Field, Form } from "../../common/forms";
import { change, Loaded, useResource } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { day, nameOfDay } from "../../common/time";
import { Action, Card, Soft } from "../../common/ui";
import { count, groupBy } from "../../common/words";
import { api } from "../account";
import { daysOff, profile, schedule, serverNow } from "../data";

type Part = Schemas["OwnPartOfWeek"];

/** A shift of a plain schedule is named for its start. */
const labelOf = ({ shift, hours }: Part) =>
  !shift || !hours ? "Any time" : hours.startsWith(shift) ? hours : `${shift} ${hours}`;

export const Availability = () => (
  <>
    <Loaded from={profile}>
      {({ week, contracts }) => <UsualWeek week={week} hasContract={contracts.length > 0} />}
    </Loaded>
    <Loaded from={daysOff}>{({ days }) => <DaysOff days={days} />}</Loaded>
  </>
);

function UsualWeek({ week, hasContract }: { week: Part[]; hasContract: boolean }) {
  const [edits, setEdits] = useState<Record<string, boolean>>({});
  const ticked = ({ part, available }: Part) => edits[part] ?? available;
  const save = async () => {
    const chosen = week.filter(ticked);
    if (Object.keys(edits).length === 0) return toast("Nothing has changed.");
    if (chosen.length === 0) throw new Error("Tick at least one. To be away for a while, take days off.");
    const fewer = hasContract && week.some((part) => part.available && !ticked(part));
    const warning = "You are taken off your contract's shifts at the times that you have unticked.";
    if (fewer && !(await agrees("Drop these times?", warning, "Yes, save"))) return;
    // An empty list means always, which also covers the shifts that a site adds later.
    const available = chosen.length === week.length ? [] : chosen.map(({ part }) => part);
    await change(api.call("put", "/v1/me/availability", { body: { available } }));
    setEdits({});
    toast("Saved.");
  };
  return (
    <Card title="My usual week">
      <Form submit="Save" does={save}>
        <Soft>Tick the times when you can work. You are booked only for those.</Soft>
        {groupBy(week, (part) => part.day).map(([weekday, parts]) => (
          <fieldset key={weekday} class="weekday">
            <legend>{nameOfDay(weekday)}</legend>
            <div>
              {parts.map((part) => (
                <label key={part.part} class="check">
                  <input
                    type="checkbox"
                    checked={ticked(part)}
                    onChange={({ currentTarget }) => setEdits({ ...edits, [part.part]: currentTarget.checked })}
                  />
                  {labelOf(part)}
                </label>
              ))}
            </div>
          </fieldset>
        ))}
      </Form>
    </Card>
  );
}

function DaysOff({ days }: { days: string[] }) {
  const shifts = useResource(schedule) ?? [];
  const tomorrow = new Date(serverNow() + 86_400_000 - new Date().getTimezoneOffset() * 60_000)
    .toISOString()
    .slice(0, 10);
  const add = async (from: string, to: string) => {
    if (to && to < from) throw new Error("The last day must not come before the first.");
    const booked = shifts.filter(
      ({ localStartsAt, dayOff }) => !dayOff && localStartsAt >= from && localStartsAt.slice(0, 10) <= (to || from),
    );
    const warning = `You are taken off ${count(booked.length, "shift")} that you are booked for.`;
    if (booked.length > 0 && !(await agrees("Take this time off?", warning, "Yes, take it off"))) return;
    await change(api.call("post", "/v1/me/days-off", { body: { from, to: to || null } }));
    toast("Saved.");
  };
  return (
    <Card title="Days off">
      {days.length > 0 && (
        <ul class="lines">
          {days.map((date) => (
            <li key={date}>
              {day(date)}
              <Action does={() => change(api.call("delete", "/v1/me/days-off/{date}", { path: { date } }))}>
                Take back
              </Action>
            </li>
          ))}
        </ul>
      )}
      <Form submit="Take time off" does={(field) => add(field("from"), field("to"))}>
        <Soft>You can take any day off from tomorrow on. It does not count as an absence.</Soft>
        <Field label="First day" name="from" type="date" min={tomorrow} required />
        <Field label="Last day, if there are several" name="to" type="date" min={tomorrow} />
      </Form>
    </Card>
  );
}
