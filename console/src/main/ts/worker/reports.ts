// What the worker tells a round. A check-in or a completion waits on the phone until there is a signal.
import { fateOf, newId, Problem, problemOf } from "../common/api";
import { toast } from "../common/dialogs";
import { refreshAll } from "../common/resource";
import type { Schemas } from "../common/schema";
import { api } from "./account";
import { profile, rounds, serverNow } from "./data";
import { Kept } from "./memory";
import { tell } from "./news";
import { sameShift } from "./shifts";

interface Payloads {
  "check-in": Schemas["CheckIn"];
  "offer-answer": Schemas["OfferAnswer"];
  completion: Schemas["Completion"];
  withdrawal: Schemas["DropOut"];
  dispute: Schemas["Dispute"];
}

/** With no signal, a phone knows a booked shift's start, but not yet the id of its round. */
interface Address {
  site: string;
  startsAt: string;
  round?: string | null;
}

interface Report extends Address {
  id: string;
  type: keyof Payloads;
  fields: object;
}

export const waiting = new Kept<Report[]>("reports", []);
const sending = new Set<string>();

export const isWaiting = (reports: Report[], type: keyof Payloads, shift: Address) =>
  reports.some((each) => each.type === type && sameShift(each, shift));

const draft = (type: keyof Payloads, { site, startsAt, round }: Address, fields: object): Report => ({
  id: newId(),
  type,
  site,
  startsAt,
  round,
  fields,
});

/** Sends it now or not at all, since an answer that came hours late could do harm. Says whether it took effect. */
export async function report<Type extends keyof Payloads>(type: Type, to: Address, fields: Payloads[Type]) {
  const { fate, reason } = await send(draft(type, to, fields)).finally(refreshAll);
  if (reason) toast(type === "offer-answer" && fate === "LATE" ? `This offer has gone. ${reason}` : reason);
  return fate === "APPLIED";
}

/** Says whether it took effect at once. */
export function reportWhenAble<Type extends "check-in" | "completion">(
  type: Type,
  to: Address,
  fields: Payloads[Type],
) {
  const kept = draft(type, to, fields);
  waiting.set([...waiting.value, kept]);
  return sendKept(kept);
}

export function keepSending(): void {
  const sendAll = async () => {
    for (const kept of waiting.value) await sendKept(kept);
  };
  addEventListener("online", sendAll);
  setInterval(sendAll, 3000);
  sendAll();
}

/** Its id makes it safe to send again. A refusal goes to the news, since the worker may not be looking by then. */
async function sendKept(kept: Report): Promise<boolean> {
  if (sending.has(kept.id)) return false;
  sending.add(kept.id);
  try {
    const { fate, reason } = await send(kept).catch((failure) => {
      const problem = problemOf(failure);
      if (problem.passing) throw problem;
      return { fate: "REJECTED", reason: problem.message };
    });
    if (fate !== "APPLIED") {
      const what = kept.type === "check-in" ? "check-in" : "report of finished work";
      tell(`Your ${what} at ${kept.site} ${fate === "LATE" ? "arrived too late" : "was not accepted"}. ${reason}`);
    }
    await refreshAll();
    waiting.set(waiting.value.filter(({ id }) => id !== kept.id));
    return fate === "APPLIED";
  } catch {
    return false;
  } finally {
    sending.delete(kept.id);
  }
}

async function send(what: Report): Promise<Pick<Schemas["EventFate"], "fate" | "reason">> {
  const { id, type, site, fields } = what;
  const round = what.round ?? (await roundOf(what));
  if (!round) return { fate: "LATE", reason: "Check-in had closed before your phone had a signal." };
  const worker = profile.data.value?.id ?? (await api.call("get", "/v1/me")).id;
  const data = { ...fields, site, round, worker };
  return fateOf(api, { specversion: "1.0", id, source: "/worker-page", type: `io.crewcast.${type}.v1`, data }, worker);
}

/** Nothing once the round is over. One that has yet to open is waited for. */
async function roundOf(shift: Address): Promise<string | undefined> {
  await rounds.refresh();
  const found = rounds.data.value?.find((round) => !round.endedAt && sameShift(round, shift));
  if (!found && (rounds.failure.value || serverNow() < Date.parse(shift.startsAt))) {
    throw new Problem(503, "Check-in is not open yet.");
  }
  return found?.id;
}
