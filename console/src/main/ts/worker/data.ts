// All that the page shows. Each part is loaded apart, so that check-in works while another service is away.
import { problemOf } from "../common/api";
import type { Schemas } from "../common/schema";
import { api } from "./account";
import { Resource } from "./resource";

/** The stream tells of most changes at once. A round that opens is the exception. */
const OFTEN = 5;
const SELDOM = 60;
const RECENT = 30;
const HOURS_TO_EXPLAIN = 12;

let clockError = 0;

/** Deadlines are on the server's clock, and a phone's may be wrong. */
export const serverNow = () => Date.now() + clockError;

export const profile = new Resource("profile", SELDOM, () => api.call("get", "/v1/me"));
export const schedule = new Resource("schedule", SELDOM, () => api.list("/v1/me/schedule"));
export const contracts = new Resource("contracts", SELDOM, () => api.list("/v1/me/contracts"));
export const openShifts = new Resource("open-shifts", SELDOM, () => api.list("/v1/me/open-shifts"));
export const daysOff = new Resource("days-off", SELDOM, () => api.call("get", "/v1/me/days-off"));
export const attendance = new Resource("attendance", SELDOM, () => api.call("get", "/v1/me/attendance"));
export const assignments = new Resource("assignments", OFTEN, () => api.list("/v1/me/assignments"));

export const offers = new Resource("offers", OFTEN, async () => {
  const page = await api.call("get", "/v1/me/offers");
  clockError = Date.parse(page.serverTime) - Date.now();
  return page.items;
});

export const reviews = new Resource("reviews", SELDOM, async () => {
  return (await api.call("get", "/v1/me/reviews", { query: { limit: RECENT } })).items;
});

export const pay = new Resource("pay", 3 * OFTEN, async () => {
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
export const rounds = new Resource<Round[]>("rounds", OFTEN, async (last) => {
  const live = await api.list("/v1/me/rounds");
  const gone = (last ?? []).filter(({ id }) => !live.some((round) => round.id === id));
  const ended = await Promise.all(gone.map((round) => (round.endedAt ? round : lastWordOn(round))));
  const since = Date.now() - HOURS_TO_EXPLAIN * 3_600_000;
  return [...live, ...ended.filter((round): round is Round => Boolean(round?.noWork && (round.endedAt ?? 0) > since))];
});

async function lastWordOn({ id }: Round): Promise<Round | null> {
  try {
    return { ...(await api.call("get", "/v1/me/rounds/{round}", { path: { round: id } })), endedAt: Date.now() };
  } catch (failure) {
    if (problemOf(failure).status === 404) return null;
    throw failure;
  }
}
