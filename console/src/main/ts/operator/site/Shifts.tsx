// A site's shifts as a grid. Where it has none, the grid starts from its schedule or its history.
import { useState } from "preact/hooks";
import { newId } from "../../common/api";
import { agrees } from "../../common/dialogs";
import { Field, type Fields, Form, faultIn } from "../../common/forms";
import { ONCE } from "../../common/resource";
import type { Schemas } from "../../common/schema";
import { nameOfDay, WEEKDAYS } from "../../common/time";
import { Action, Card, Notice } from "../../common/ui";
import { api } from "../account";
import { amend, type Shift, siteDocument } from "../catalogue";
import { Load } from "../load";
import { type AtSite, finishStep, isNew, StepNote, saveLabel } from "./SiteFrame";

const FIRST_SHIFT: Shift = { id: "daytime", days: WEEKDAYS.slice(0, 5), start: "09:00", end: "17:00", payFactor: 1 };
const BLANK: Shift = { ...FIRST_SHIFT, id: "", start: "", end: "" };

export const usualWeek = (site: string) => api.call("get", "/v1/sites/{site}/usual-week", { path: { site } });

export const Shifts = (at: AtSite) => (
  <Card title="Shifts">
    <StepNote at={at} step="shifts">
      Say when work happens. A shift that ends at or before its start runs into the next day.
    </StepNote>
    <Load by={() => usualWeek(at.site.id)} every={ONCE}>
      {(week) => <Grid at={at} week={week} />}
    </Load>
  </Card>
);

const same = (one: Shift[], other: Shift[]) => JSON.stringify(one) === JSON.stringify(other);

function Grid({ at, week }: { at: AtSite; week: Schemas["WeekOutline"] }) {
  const { site } = at;
  const shown = week.shifts as Shift[];
  const [opened] = useState(site.shifts);
  const [rows, setRows] = useState(() =>
    (shown.length > 0 ? shown : [FIRST_SHIFT]).map((shift) => ({ key: newId(), shift })),
  );
  const read = (field: Fields) =>
    rows.map(({ key }): Shift => {
      const days = WEEKDAYS.filter((code) => field(`${key}-${code}`));
      if (days.length === 0)
        throw faultIn(`${key}-id`, `“${field(`${key}-id`)}” has no day. Tick one, or remove the shift`);
      return {
        id: field(`${key}-id`),
        days,
        start: field(`${key}-start`),
        end: field(`${key}-end`),
        payFactor: Number(field(`${key}-pay`)),
      };
    });
  const save = async (field: Fields) => {
    const shifts = read(field);
    if (week.guessed || !same(shifts, shown)) {
      const gone = opened.filter(({ id }) => !shifts.some((shift) => shift.id === id)).map(({ id }) => id);
      const effects = [
        site.schedule && `These shifts replace the schedule “${site.schedule}”.`,
        gone.length > 0 && `A shift that is removed or renamed loses its need and its bookings: ${gone.join(", ")}.`,
        !isNew(at) && "Booked workers are told, and the risk is not promised until you plan again.",
      ].filter(Boolean);
      if (effects.length > 0 && !(await agrees("Change the shifts?", effects.join("\n"), "Yes, change them"))) return;
      await amend(siteDocument(site.id), (latest) => {
        if (!same(latest.shifts, opened))
          throw new Error("Someone else changed the shifts while you were editing. Reload the page to see theirs");
        return { shifts, schedule: null };
      });
    }
    finishStep(at, "shifts");
  };
  return (
    <Form
      submit={saveLabel(at)}
      does={save}
      beside={<Action does={() => setRows([...rows, { key: newId(), shift: BLANK }])}>Add a shift</Action>}
    >
      {week.guessed && shown.length > 0 && (
        <Notice tone="live">
          These days are guessed from the history. Check the hours, since a history has at most the starts.
        </Notice>
      )}
      {site.schedule && (
        <Notice tone="live">{`This site runs on the schedule “${site.schedule}”, which is shown here as shifts. It stays unless you change them.`}</Notice>
      )}
      {rows.map(({ key, shift }, place) => (
        <ShiftRow
          key={key}
          name={key}
          shift={shift}
          label={`shift ${place + 1}`}
          remove={() => setRows(rows.filter((row) => row.key !== key))}
        />
      ))}
    </Form>
  );
}

function ShiftRow({ name, shift, label, remove }: { name: string; shift: Shift; label: string; remove: () => void }) {
  return (
    <fieldset class="shift-row" aria-label={label}>
      <Field
        label="Name"
        name={`${name}-id`}
        required
        maxLength={128}
        defaultValue={shift.id}
        placeholder="Such as dinner"
      />
      <Field label="Start" name={`${name}-start`} type="time" required defaultValue={shift.start} />
      <Field label="End" name={`${name}-end`} type="time" required defaultValue={shift.end} />
      <div class="days">
        {WEEKDAYS.map((code) => (
          <label key={code}>
            {nameOfDay(code, "short")}
            <input type="checkbox" name={`${name}-${code}`} defaultChecked={shift.days.includes(code)} />
          </label>
        ))}
      </div>
      <Field
        label="Pay factor"
        name={`${name}-pay`}
        type="number"
        min={0.01}
        max={100}
        step="any"
        required
        defaultValue={String(shift.payFactor)}
      />
      <Action quiet label={`Remove ${label}`} does={remove}>
        Remove
      </Action>
    </fieldset>
  );
}
