import { Field, FieldGrid, Form, faultIn } from "../../common/forms";
import { addDays, day } from "../../common/time";
import { Action, Card, Row, Soft } from "../../common/ui";

const MOST_AT_ONCE = 366;

interface Props {
  title: string;
  note: string;
  /** The earlier ones stay, and are not shown. */
  today: string;
  dates: string[];
  /** Absent if they may only be read. */
  save?: (edit: (latest: string[]) => string[]) => Promise<void>;
}

/** Closed days or days off. Each change is saved at once. */
export function Dates({ title, note, today, dates, save }: Props) {
  const coming = dates.filter((date) => date >= today);
  const add = (first: string, last: string) => {
    const length = (Date.parse(last) - Date.parse(first)) / 86_400_000 + 1;
    if (length < 1 || length > MOST_AT_ONCE) throw faultIn("last", "must come after the first day, by at most a year");
    return save?.((latest) => [...latest, ...Array.from({ length }, (_, place) => addDays(first, place))]);
  };
  return (
    <Card title={title}>
      <Soft>{coming.length === 0 ? `None is coming. ${note}` : note}</Soft>
      {coming.length > 0 && (
        <Row>
          {coming.map((date) =>
            save ? (
              <Action
                key={date}
                label={`Remove ${day(date)}`}
                does={() => save((latest) => latest.filter((each) => each !== date))}
              >
                {day(date)} ×
              </Action>
            ) : (
              <span key={date}>{day(date)}</span>
            ),
          )}
        </Row>
      )}
      {save && (
        <Form submit="Add" plain does={(field) => add(field("first"), field("last") || field("first"))}>
          <FieldGrid>
            <Field label="First day" name="first" type="date" required />
            <Field label="Last day, if there are several" name="last" type="date" />
          </FieldGrid>
        </Form>
      )}
    </Card>
  );
}
