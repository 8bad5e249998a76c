// All that the page shows. Each part is loaded apart, so that check-in works while another service is away.
import { orNullIf } from "../common/api";
import { Resource } from "../common/resource";
import type { Schemas } from "../common/schema";
import { api } from "./account";
import { Kept } from "./memory";

/** The stream tells of most changes at once. A round that opens is the exception. */
const OFTEN = 5;
const SELDOM = 60;
const RECENT = 30;
const HOURS_TO_EXPLAIN = 12;

/** Its last value outlasts the page, for when there is no signal. */
const kept = <T>(name: string, everySeconds: number, load: (last: T | null) => Promise<T>) =>
  new Resource(everySeconds, load, new Kept<T | null>(name, null));

let clockError = 0;

/** Deadlines are on the server's clock, and a phone's may be wrong. */
export const serverNow = () => Date.now() + clockError;

export const profile = kept("profile", SELDOM, () => api.call("get", "/v1/me"));
export const schedule = kept("schedule", SELDOM, () => api.list("/v1/me/schedule"));
export const contracts = kept("contracts", SELDOM, () => api.list("/v1/me/contracts"));
export const openShifts = kept("open-shifts", SELDOM, () => api.list("/v1/me/open-shifts"));
export const daysOff = kept("days-off", SELDOM, () => api.call("get", "/v1/me/days-off"));
export const attendance = kept("attendance", SELDOM, () => api.call("get", "/v1/me/attendance"));
export const assignments = kept("assignments", OFTEN, () => api.list("/v1/me/assignments"));

export const offers = kept("offers", OFTEN, async () => {
  const page = await api.call("get", "/v1/me/offers");
  clockError = Date.parse(page.serverTime) - Date.now();
  return page.items;
});

export const reviews = kept("reviews", SELDOM, async () => {
  return (await api.call("get", "/v1/me/reviews", { query: { limit: RECENT } })).items;
});

export const pay = kept("pay", 3 * OFTEN, async () => {
  const [earnings, work] = await Promise.all([
    api.call("get", "/v1/me/earnings", { query: { limit: 1000 } }),
    api.call("get", "/v1/me/assignments", { query: { all: true, limit: RECENT } }),
  ]);
  const lines = earnings.next ? await api.list("/v1/me/earnings") : earnings.items;
  const { owed, paidOut, carried } = earnings;
  return {
    owed,
    paidOut,
    carried,
    work: work.items,
    corrections: lines.filter(({ kind }) => kind === "ADJUSTMENT").slice(-10),
  };
});

export type Round = Schemas["WorkerRound"] & { endedAt?: number };

/** A round that ends with no work for the worker leaves the API's list, but stays here a while to say why. */
export const rounds = kept<Round[]>("rounds", OFTEN, async (last) => {
  const live = await api.list("/v1/me/rounds");
  const gone = (last ?? []).filter(({ id }) => !live.some((round) => round.id === id));
  const ended = await Promise.all(gone.map((round) => (round.endedAt ? round : lastWordOn(round))));
  const since = Date.now() - HOURS_TO_EXPLAIN * 3_600_000;
  return [...live, ...ended.filter((round): round is Round => Boolean(round?.noWork && (round.endedAt ?? 0) > since))];
});

async function lastWordOn({ id }: Round): Promise<Round | null> {
  const round = await orNullIf(404, api.call("get", "/v1/me/rounds/{round}", { path: { round: id } }));
  return round && { ...round, endedAt: Date.now() };
}
