// A round's risk in words. Whether it is over its limit is the server's to say.
import { pause } from "../../common/api";
import type { Schemas } from "../../common/schema";
import { addDays, day, weekday } from "../../common/time";
import { Badge, type Tone } from "../../common/ui";
import { number, percent, sum } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { dayAt, type Site } from "../catalogue";

/** With the round as it was opened, once it has been. */
export type RosterRound = Schemas["RosterRound"] & { held?: Schemas["RoundSummary"] };

/** A dated round, or a plan's weekly shift. */
interface Staffing {
  atRisk: boolean;
  tasks: { qualityTarget: number; shortfallRisk: number }[];
}

export const MOST_ROUNDS = 1000;
const DAYS_WATCHED = 7;
const LATEST_HELD = 200;
const HELD_MILLIS = 2000;

export const riskOf = ({ tasks }: { tasks: { shortfallRisk: number }[] }) =>
  Math.max(0, ...tasks.map((task) => task.shortfallRisk));
export const needOf = ({ tasks }: Pick<Staffing, "tasks">) => sum(tasks, (task) => task.qualityTarget);
export const dateOf = (round: RosterRound) => round.localStartsAt.slice(0, 10);

/** Whether its bookings can still change. An operator may have closed its check-in early. */
export const isAhead = ({ startsAt, held }: RosterRound) =>
  Date.parse(startsAt) > Date.now() && (held?.phase ?? "CHECK_IN") === "CHECK_IN";

export function verdictOn(staffing: Staffing): { tone: Tone; short: string; long: string } {
  if (!staffing.atRisk) return { tone: "good", short: "On track", long: "is on track" };
  return riskOf(staffing) < 0.5
    ? { tone: "warn", short: "At risk", long: "is at risk" }
    : { tone: "bad", short: "Likely short", long: "is likely to fall short" };
}

export function RiskBadge({ of }: { of: Staffing }) {
  const { tone, short } = verdictOn(of);
  return <Badge tone={tone}>{`${short} ${percent(riskOf(of))}`}</Badge>;
}

const are = (heads: number) => `${number(heads)} ${heads === 1 ? "is" : "are"}`;

/** Like "Friday dinner is likely to fall short: 4 are booked, and 6 are needed." */
export function inASentence(round: RosterRound): string {
  const [booked, needed] = [round.bookings.length, needOf(round)];
  const but = round.atRisk && booked >= needed ? ", but some may not come" : "";
  return `${weekday(round.localStartsAt, "long")} ${round.shift} ${verdictOn(round).long}: ${are(booked)} booked, and ${are(needed)} needed${but}.`;
}

export const titleOf = (date: string, shift: string) => `${day(date)}, ${shift}`;
export const addressOf = (site: string, round: RosterRound) =>
  to`/sites/${site}?day=${dateOf(round)}&shift=${round.shift}`;

/** The roster and the rounds that were opened come from two services, and the week is shown also while the second is away. */
export async function rosterOf(
  site: string,
  from: string,
  to: string,
): Promise<{ items: RosterRound[]; next: string | null }> {
  const path = { site };
  const latest = api.call("get", "/v1/sites/{site}/rounds", { path, query: { limit: LATEST_HELD } }).then(
    ({ items }) => items,
    () => [],
  );
  const { items, next } = await api.call("get", "/v1/sites/{site}/roster", {
    path,
    query: { from, to, limit: MOST_ROUNDS },
  });
  const opened = await Promise.race([latest, pause(HELD_MILLIS).then(() => [])]);
  const held = new Map(
    opened.filter(({ phase }) => phase !== "CANCELLED").map((round) => [Date.parse(round.startsAt), round]),
  );
  return { items: items.map((round) => ({ ...round, held: held.get(Date.parse(round.startsAt)) })), next };
}

/** The rounds of the next week, or for as long as the site shows open shifts. */
export async function comingRounds({ id, openShiftDays }: Site): Promise<RosterRound[]> {
  const today = dayAt(id);
  return (await rosterOf(id, today, addDays(today, Math.max(DAYS_WATCHED, openShiftDays ?? 0)))).items.filter(isAhead);
}
