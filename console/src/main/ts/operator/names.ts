import { api } from "./account";

/** A request line may have 4,096 characters. */
const LONGEST_QUERY = 3000;

const names = new Map<string, string | null>();
let wanted: [string, Text][] = [];

export const forgetNames = () => names.clear();

/** A text that shows the worker's id, and its name once that is known. All that one page asks for are fetched together. */
export function workerName(id: string): Text {
  const text = new Text(names.get(id) ?? id);
  if (!names.has(id) && wanted.push([id, text]) === 1) queueMicrotask(fetchNames);
  return text;
}

/** The name if a page has shown it, for a sentence. */
export const knownName = (id: string) => names.get(id) ?? id;

async function fetchNames(): Promise<void> {
  const texts = wanted;
  wanted = [];
  for (const id of batches([...new Set(texts.map(([id]) => id))])) {
    // The ids stay if this fails, and the page's own requests say why.
    const workers = await api.list("/v1/workers", { id }).catch(() => null);
    for (const each of workers ? id : []) names.set(each, workers?.find((worker) => worker.id === each)?.name ?? null);
  }
  for (const [id, text] of texts) text.data = knownName(id);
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
