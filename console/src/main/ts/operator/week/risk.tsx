// A round's risk in words. Whether it is over its limit is the server's to say.
import type { Schemas } from "../../common/schema";
import { addDays, day, weekday } from "../../common/time";
import { Badge, type Tone } from "../../common/ui";
import { number, percent, sum } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { dayAt, type Site } from "../catalogue";

export type RosterRound = Schemas["RosterRound"];

/** A dated round, or a plan's weekly shift. */
export interface Staffing {
  atRisk: boolean;
  tasks: { qualityTarget: number; shortfallRisk: number }[];
}

const DAYS_WATCHED = 7;

export const riskOf = ({ tasks }: { tasks: { shortfallRisk: number }[] }) =>
  Math.max(0, ...tasks.map((task) => task.shortfallRisk));
export const needOf = ({ tasks }: Pick<Staffing, "tasks">) => sum(tasks, (task) => task.qualityTarget);
export const dateOf = (round: RosterRound) => round.localStartsAt.slice(0, 10);
export const isAhead = (round: RosterRound) => Date.parse(round.startsAt) > Date.now();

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

/** The rounds of the next week, or for as long as the site shows open shifts. */
export async function comingRounds({ id, openShiftDays }: Site): Promise<RosterRound[]> {
  const from = dayAt(id);
  const query = { from, to: addDays(from, Math.max(DAYS_WATCHED, openShiftDays ?? 0)), limit: 1000 };
  return (await api.call("get", "/v1/sites/{site}/roster", { path: { site: id }, query })).items.filter(isAhead);
}
