// What has happened that no list shows by itself.
import { newId } from "../common/api";
import type { Schemas } from "../common/schema";
import { money } from "../common/words";
import { Kept } from "./memory";
import { type Timed, when } from "./shifts";

const MOST = 5;

export const news = new Kept<{ id: string; text: string }[]>("news", []);

export function tell(text: string, id: string = newId()): void {
  news.set([{ id, text }, ...news.value.filter((item) => item.id !== id && item.text !== text)].slice(0, MOST));
}

/** The API's document has only the notices that a route also gives, so the parts of the others are named here. */
interface Notices {
  cancellation: Timed & { pay: number; currency: string };
  review: Schemas["ReviewNotice"];
  booking: Schemas["BookingNotice"];
  "schedule-change": { site: string; added: Schemas["ScheduledRound"][]; dropped: Schemas["ScheduledRound"][] };
  directions: { site: string; tasks: Schemas["TaskDirections"][] };
  "contract-change": { site: string; change: string; payment: number; currency: string };
}

/** Nothing, for what the worker did itself or sees on a card. */
const HEADLINES: { [Type in keyof Notices]: (notice: Notices[Type]) => string | undefined } = {
  cancellation: (round) =>
    `Your shift at ${round.site} on ${when(round)} is cancelled.${
      round.pay > 0 ? ` You are paid ${money(round.pay, round.currency)} all the same.` : ""
    }`,
  review: (review) =>
    review.state === "OPEN"
      ? undefined
      : `Your ${REVIEWED[review.kind]} at ${review.site} was ${review.state.toLowerCase()}. ${review.reason ?? ""}`,
  booking: (booking) => {
    const shift = `${when(booking)} at ${booking.site}`;
    if (booking.step === "BOOKED") return `You are booked for ${shift}.`;
    if (booking.step === "TAKEN_OFF") return `You are no longer booked for ${shift}.`;
    return booking.step === "HANDED_OVER" ? `Someone has taken your shift on ${shift}.` : undefined;
  },
  "schedule-change": ({ site, added, dropped }) => {
    const first = (label: string, [round, ...others]: Schemas["ScheduledRound"][]) =>
      round ? ` ${label} ${when({ ...round, site })}${others.length > 0 ? ", and more" : ""}.` : "";
    return `Your shifts at ${site} have changed.${first("No longer:", dropped)}${first("Now:", added)}`;
  },
  directions: ({ site, tasks }) =>
    `Your work at ${site} has new details: ${tasks
      .map(({ task, title, address }) => [title ?? task, address].filter(Boolean).join(", "))
      .join("; ")}.`,
  "contract-change": ({ site, change, payment, currency }) => {
    const what: Record<string, string> = {
      SIGNED: "is signed",
      NARROWED: "now covers less",
      TERMINATED: "has been ended",
      LAPSED: "has run out",
      REPRICED: `now pays ${money(payment, currency)} a shift`,
    };
    return what[change] && `Your contract at ${site} ${what[change]}.`;
  },
};

export const REVIEWED: Record<Schemas["ReviewNotice"]["kind"], string> = {
  CHECK_IN: "check-in",
  COMPLETION: "work",
  LATE_COMPLETION: "late report",
  DISPUTE: "dispute",
};

/** Takes in one event of the stream. */
export function hear(id: string, type: string, data: string): void {
  const name = /^io\.crewcast\.(.+)\.v1$/.exec(type)?.[1] ?? "";
  const text = name in HEADLINES && HEADLINES[name as keyof Notices](JSON.parse(data));
  if (text) tell(text, id);
}
