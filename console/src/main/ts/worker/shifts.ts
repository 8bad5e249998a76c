// A shift in words.
import type { Schemas } from "../common/schema";
import { clock, day, zoneNote } from "../common/time";
import { profile } from "./data";

export type Directions = Schemas["TaskDirections"];

/** A notice that an earlier release stored has no local times. */
export interface Timed {
  site: string;
  startsAt: string;
  endsAt?: string;
  localStartsAt: string | null;
  localEndsAt?: string | null;
}

export const startOf = (shift: Timed) => shift.localStartsAt ?? shift.startsAt;
export const zoneOf = (shift: Timed) => zoneNote(startOf(shift), profile.data.value?.timeZones[shift.site]);

export function hours(shift: Timed): string {
  const end = shift.localEndsAt ?? shift.endsAt;
  if (!end) return clock(startOf(shift));
  const long = Date.parse(end) - Date.parse(shift.startsAt) >= 86_400_000;
  return `${clock(startOf(shift))} – ${long ? `${day(end)}, ` : ""}${clock(end)}`;
}

export const when = (shift: Timed) => `${day(startOf(shift))}, ${hours(shift)}${zoneOf(shift)}`;

export const sameShift = (one: Pick<Timed, "site" | "startsAt">, other: Pick<Timed, "site" | "startsAt">) =>
  one.site === other.site && Date.parse(one.startsAt) === Date.parse(other.startsAt);

/** With several tasks, a worker is given one of them. */
export function titleOf(tasks: string[], directions: Directions[]): string {
  const titles = tasks.map((id) => directions.find(({ task }) => task === id)?.title ?? id);
  return titles.length > 3 ? `${titles[0]}, or one of ${titles.length - 1} other jobs` : titles.join(" or ");
}

export const titleOfWork = (work: Schemas["OfferNotice"] | Schemas["AssignmentNotice"]) =>
  work.jobs.map(({ task = "" }) => titleOf([task], work.tasks)).join(" and ");
