// Where each worker of a round stands, read from the round as the server tells it.
import type { Schemas } from "../../common/schema";
import type { Tone } from "../../common/ui";

export type RoundView = Schemas["RoundView"];

/** What an operator can report for a worker. */
export type Step = "check-in" | "accept" | "decline" | "completion" | "withdrawal";

export type Group = "Here" | "Missing" | "Withdrew";

export interface Entry {
  worker: string;
  group: Group;
  status: string;
  tone?: Tone;
  steps: Step[];
  work?: Schemas["Assignment"];
  offer?: Schemas["Offer"];
}

export const isOver = ({ phase }: RoundView) => phase === "SETTLED" || phase === "CANCELLED";

const byWorker = <T extends { worker: string }>(items: T[]) => new Map(items.map((item) => [item.worker, item]));

export function rollOf(round: RoundView): Entry[] {
  const [booked, present] = [byWorker(round.booked), byWorker(round.attendees)];
  const [assigned, standby, withdrawn] = [
    byWorker(round.assignments),
    byWorker(round.standby),
    byWorker(round.withdrawn),
  ];
  const offers = new Map(
    round.offers.filter(({ state }) => state === "OPEN").map((offer) => [offer.proposal.worker, offer]),
  );
  const held = byWorker(round.reviews.filter(({ kind, state }) => kind !== "DISPUTE" && state !== "APPROVED"));
  const checkingIn = round.phase === "CHECK_IN";
  const live = (...steps: Step[]) => (isOver(round) ? [] : steps);

  function standing(worker: string): Omit<Entry, "worker"> {
    const [work, offer, review] = [assigned.get(worker), offers.get(worker), held.get(worker)];
    if (work && review && review.kind !== "CHECK_IN") {
      return {
        group: "Here",
        work,
        steps: [],
        ...(review.state === "OPEN" ? { status: "In review", tone: "live" } : { status: "Work rejected", tone: "bad" }),
      };
    }
    if (work?.deliveredQuality != null) return { group: "Here", status: "Done", tone: "good", work, steps: [] };
    if (work && round.phase === "SETTLED")
      return { group: "Missing", status: "Never reported done", tone: "bad", work, steps: ["completion"] };
    if (work) return { group: "Here", status: "Assigned", tone: "live", work, steps: live("completion", "withdrawal") };
    if (standby.has(worker))
      return { group: "Here", status: "On standby", work: standby.get(worker), steps: live("withdrawal") };
    if (withdrawn.has(worker)) return { group: "Withdrew", status: "Withdrawn", tone: "warn", steps: [] };
    if (offer)
      return {
        group: present.has(worker) ? "Here" : "Missing",
        status: "Has an offer",
        tone: "live",
        offer,
        steps: ["accept", "decline"],
      };
    if (present.has(worker)) {
      const status = checkingIn ? (booked.has(worker) ? "Checked in" : "Checked in, not booked") : "Here, with no work";
      return {
        group: "Here",
        status,
        tone: checkingIn ? "good" : undefined,
        steps: checkingIn && booked.has(worker) ? ["withdrawal"] : [],
      };
    }
    if (review?.state === "OPEN") return { group: "Missing", status: "Check-in in review", tone: "live", steps: [] };
    return checkingIn
      ? { group: "Missing", status: "Not here yet", tone: "warn", steps: ["check-in"] }
      : { group: "Missing", status: "Did not come", tone: "bad", steps: [] };
  }

  const everyone = new Set(
    [booked, present, assigned, standby, withdrawn, offers, held].flatMap((workers) => [...workers.keys()]),
  );
  return [...everyone].map((worker) => ({ worker, ...standing(worker) }));
}
