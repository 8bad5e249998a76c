// Workers' names. Replies hold ids, so the names that one screen shows are fetched together, and it is then redrawn.
import { Cell } from "../common/cell";
import { money } from "../common/words";
import { api } from "./account";

/** A request line may have 4,096 characters. */
const LONGEST_QUERY = 3000;

export const names = new Cell(new Map<string, string>());
const asked = new Set<string>();
let wanted: string[] = [];

/** The next screen asks again, and shows the names that are known meanwhile. */
export const doubtNames = () => asked.clear();

/** The id stands in until the name is known, and for a worker who has none. */
export function nameOf(id: string): string {
  if (!asked.has(id) && asked.add(id) && wanted.push(id) === 1) queueMicrotask(fetchNames);
  return names.value.get(id) ?? id;
}

const MOST_NAMED = 10;

/** A list that fits into a question. */
export const someOf = (names: string[]) =>
  `${names.slice(0, MOST_NAMED).join(", ")}${names.length > MOST_NAMED ? ", and more" : ""}`;

export const inNameOrder = new Intl.Collator(undefined, { numeric: true }).compare;

/** The API lists workers by id. */
export const byName = <T extends { id: string; name: string | null }>(people: T[]) =>
  [...people].sort((one, other) => inNameOrder(one.name ?? one.id, other.name ?? other.id));

/** The engine writes each amount in hundredths, whatever the currency. */
const AMOUNT = /(even bet at |budget (?:of|from) |Raise it to about |(?<=\.\d\d) to (?:about )?)(\d+\.\d\d)\b(?!%)/g;

/** One of the server's sentences, with people's names, amounts as money, and no names of columns. */
export const inPlainWords = (sentence: string, currency?: string) =>
  sentence
    .replace(AMOUNT, (same, lead: string, amount: string) => (currency ? lead + money(Number(amount), currency) : same))
    .replace(/(-?\d+\.\d\d) ([A-Z]{3})\b/g, (_, amount: string, code: string) => money(Number(amount), code))
    .replace(/\b[Ww]orker '(.+?)'/g, (_, id: string) => nameOf(id))
    .replace(/, and (max|min)_\w+ is /g, ", and the limit is ");

async function fetchNames(): Promise<void> {
  const ids = wanted;
  wanted = [];
  // The ids stay if this fails, and the screen's own requests say why.
  const replies = await Promise.all(
    [...batches(ids)].map((id) => api.list("/v1/workers", { query: { id } }).catch(() => [])),
  );
  const known = new Map(names.value);
  for (const id of ids) known.delete(id);
  for (const { id, name } of replies.flat()) if (id && name) known.set(id, name);
  names.set(known);
}

function* batches(ids: string[]): Generator<string[]> {
  let batch: string[] = [];
  let length = 0;
  for (const id of ids) {
    const size = String(new URLSearchParams({ id })).length + 1;
    if (length + size > LONGEST_QUERY) {
      yield batch;
      [batch, length] = [[], 0];
    }
    batch.push(id);
    length += size;
  }
  yield batch;
}
