import { useEffect, useState } from "preact/hooks";
import { toast } from "../../common/dialogs";
import { Field, Form } from "../../common/forms";
import { dayOfMonth, weekday } from "../../common/time";
import { Badge, Folded, Soft } from "../../common/ui";
import { serverNow } from "../data";
import { report } from "../reports";
import type { Directions } from "../shifts";

/** The server's time, which redraws its component each second. */
export function useNow(): number {
  const [, redraw] = useState({});
  useEffect(() => {
    const timer = setInterval(() => redraw({}), 1000);
    return () => clearInterval(timer);
  }, []);
  return serverNow();
}

export function Countdown({ to }: { to: string }) {
  const seconds = Math.max(0, Math.round((Date.parse(to) - useNow()) / 1000));
  const left =
    seconds > 5400
      ? `${Math.round(seconds / 3600)} h`
      : seconds > 120
        ? `${Math.floor(seconds / 60)} min`
        : `${seconds} s`;
  return <Badge tone="live">{left} left</Badge>;
}

export const DayTile = ({ of }: { of: string }) => (
  <span class="day-tile">
    <span>{weekday(of)}</span>
    <strong>{dayOfMonth(of)}</strong>
  </span>
);

/** Where to go, and what to do there. */
export const Where = ({ tasks }: { tasks: Directions[] }) => (
  <>
    {tasks.map(({ task, title, address, position, instructions }) => (
      <div key={task} class="where">
        {tasks.length > 1 && <h3>{title ?? task}</h3>}
        {address && <p class="written">{address}</p>}
        {instructions && <p class="written soft">{instructions}</p>}
        {position && <a href={`geo:${position.latitude},${position.longitude}`}>Open in maps</a>}
      </div>
    ))}
  </>
);

export const WhyThisPay = ({ reason }: { reason: string | null }) =>
  reason ? (
    <Folded title="Why this pay?">
      <Soft>{reason}</Soft>
    </Folded>
  ) : null;

export const ProofFields = ({ label, required }: { label: string; required?: boolean }) => (
  <>
    <label>
      {label}
      <textarea aria-label={label} name="note" rows={3} maxLength={1000} required={required} />
    </label>
    <Field
      label="A link, such as to a photo (optional)"
      name="link"
      type="url"
      placeholder="https://"
      maxLength={2000}
    />
  </>
);

export const Dispute = ({ of }: { of: { site: string; startsAt: string; round: string } }) => (
  <Folded title="Something is wrong?">
    <Form
      submit="Send dispute"
      does={async (field) => {
        const sent = await report("dispute", of, { note: field("note"), link: field("link") });
        if (sent) toast("Sent. The answer will be under Me, in your record.");
      }}
    >
      <ProofFields label="What happened" required />
    </Form>
  </Folded>
);
