// Times as a site's clocks show them, wherever the reader is. A local time is written like 2026-03-06T18:00:00+01:00.

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

/** The offset at the end of a local time or a zone such as UTC+02:00, in minutes. */
function offsetOf(text: string): number {
  const [, sign, hours = "0", minutes = "0"] = /([+-])(\d\d):(\d\d)(?::\d\d)?$/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

function writeOffset(minutes: number): string {
  return (minutes < 0 ? "-" : "+") + new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
}

/** The local time of an instant, in a site's zone. */
export function localTime(instant: string, zone: string): string {
  let offset = offsetOf(zone);
  try {
    const parts = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }).format(
      new Date(instant),
    );
    offset = offsetOf(parts);
  } catch {
    // Not every browser takes a bare offset for a zone.
  }
  return new Date(Date.parse(instant) + offset * MINUTE).toISOString().slice(0, 19) + writeOffset(offset);
}

/** Another instant of the same day, on the clock that this local time is on. */
export const onClockOf = (local: string, instant: string) => localTime(instant, writeOffset(offsetOf(local)));

const show = (local: string, options: Intl.DateTimeFormatOptions) =>
  new Date(`${local.length > 10 ? local.slice(0, 16) : `${local}T00:00`}Z`).toLocaleString(undefined, {
    ...options,
    timeZone: "UTC",
  });

export const clock = (local: string) => show(local, { timeStyle: "short" });
export const weekday = (local: string, length: "short" | "long" = "short") => show(local, { weekday: length });
export const dayOfMonth = (local: string) => show(local, { day: "numeric" });
export const day = (local: string) => show(local, { weekday: "short", day: "numeric", month: "short" });
export const date = (local: string) => show(local, { dateStyle: "medium" });

/** Names the site's zone, like " (Paris time)", unless the device's clock shows the same time. */
export function zoneNote(local: string, zone?: string): string {
  const offset = offsetOf(local);
  if (offset === -new Date(local).getTimezoneOffset()) return "";
  const city = /^(?!Etc\/).*\/(.+)$/.exec(zone ?? "")?.[1];
  return city ? ` (${city.replaceAll("_", " ")} time)` : ` (UTC${offset === 0 ? "" : writeOffset(offset)})`;
}

export const addDays = (local: string, days: number) =>
  new Date(Date.parse(local.slice(0, 10)) + days * DAY).toISOString().slice(0, 10);

export const WEEKDAYS = ["MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"] as const;

const daysSinceMonday = (local: string) => (new Date(local.slice(0, 10)).getUTCDay() + 6) % 7;

/** The date of the Monday on or before this local time. */
export const mondayOf = (local: string) => addDays(local, -daysSinceMonday(local));

/** The seven dates from a Monday on. */
export const weekFrom = (monday: string) => WEEKDAYS.map((_, place) => addDays(monday, place));

/** A weekday that the API writes like FRI. */
export const nameOfDay = (code: string, length: "short" | "long" = "long") =>
  weekday(addDays("2024-01-01", (WEEKDAYS as readonly string[]).indexOf(code)), length);

/** A time of day that the API writes like 18:00. */
export const timeOfDay = (time: string) => clock(`2024-01-01T${time}`);
