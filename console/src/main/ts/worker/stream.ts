import { pause } from "../common/api";
import { refreshAll } from "../common/resource";
import { api, endsSession, session } from "./account";
import { Kept } from "./memory";
import { hear } from "./news";

/** The server sends a heartbeat every ten seconds, so a longer silence means a dead connection. */
const LONGEST_SILENCE_MILLIS = 35_000;

const lastId = new Kept("last-event", "0");

/** EventSource cannot send a token, so this reads the stream itself. It resumes after the last event that this phone saw. */
export async function listen(): Promise<void> {
  while (session.token) {
    await read().catch(endsSession);
    await pause(2000);
  }
}

async function read(): Promise<void> {
  const line = new AbortController();
  const watch = () => setTimeout(() => line.abort(), LONGEST_SILENCE_MILLIS);
  let watchdog = watch();
  const reply = await api.open("../v1/me/stream", { headers: { "Last-Event-ID": lastId.value }, signal: line.signal });
  const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    clearTimeout(watchdog);
    watchdog = watch();
    const blocks = (rest + chunk.value).split("\n\n");
    rest = blocks.pop() ?? "";
    if (blocks.filter(take).length > 0) await refreshAll();
  }
}

/** Says whether the block was an event, and not a heartbeat. */
function take(block: string): boolean {
  const field = (name: string) =>
    block
      .split("\n")
      .find((line) => line.startsWith(`${name}: `))
      ?.slice(name.length + 2);
  const [id, type, data] = ["id", "event", "data"].map(field);
  if (!id || !type || !data) return false;
  lastId.set(id);
  hear(id, type, data);
  return true;
}
