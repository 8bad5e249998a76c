// The line to Crewcast: reports go out, and the stream comes in.
import { get, newId, path, pause, post, request } from '../api.js';
import { session } from '../session.js';
import { live, toast } from '../shell.js';

const NEWS = /^io\.crewcast\.(cancellation|contract-change|review|booking|open-shifts|schedule-change|directions)\.v1$/;

/** What the stream has told that no list shows by itself, oldest first. */
export const news = [];
let refreshNow = async () => {};
let listening = false;

export const me = () => session.subject;

/** A page that is redrawn as soon as the stream or a report changes anything. Only new rounds wait for the next poll. */
export const livePage = (load, view) => live(load, (data, refresh) => view(data, (refreshNow = refresh)), { millis: 5000 });

/** A 202 says that the event is stored. Whether it was in time is its fate, which follows shortly. */
export async function report(type, { site, round }, fields) {
  const id = newId();
  await post('/events', { specversion: '1.0', id, source: '/worker-page', type: `io.crewcast.${type}.v1`, data: { site, round, worker: me(), ...fields } });
  let outcome;
  while ((outcome = await get(path`/events/${id}`)).fate === 'PENDING') await pause(300);
  if (outcome.reason) toast(outcome.reason);
  await refreshNow();
  return outcome.fate === 'APPLIED';
}

/**
 * EventSource cannot send a token, so this reads the stream itself. It starts from the beginning, for what was sent while
 * the page was closed, and resumes after the last id that it saw.
 */
export async function listen() {
  if (listening) return;
  listening = true;
  for (let lastId = '0'; session.token; await pause(1000)) {
    try {
      const reply = await request('GET', '/me/stream', null, { 'Last-Event-ID': lastId });
      const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
      for (let text = '', chunk; !(chunk = await reader.read()).done;) {
        const blocks = (text + chunk.value).split('\n\n');
        text = blocks.pop();
        const events = blocks.map(parse).filter(event => event.id && event.data);
        lastId = events.at(-1)?.id ?? lastId;
        news.push(...events.filter(({ event }) => NEWS.test(event)).map(({ id, event, data }) => ({ id: Number(id), type: NEWS.exec(event)[1], data: JSON.parse(data) })));
        if (events.length > 0) await refreshNow();
      }
    } catch (failure) {
      if (failure.status === 401) location.reload();
    }
  }
  listening = false;
}

const parse = block => Object.fromEntries(block.split('\n').map(line => [line.slice(0, line.indexOf(':')), line.slice(line.indexOf(':') + 2)]));
