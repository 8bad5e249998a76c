// The gateway's API, with this tab's token.
import { session } from './operator.js';

const TRIES = 5;

export class Problem extends Error {
  constructor(status, body) {
    super(body.detail ?? `The server answered ${status}.`);
    Object.assign(this, { status, field: body.field, report: body.report });
  }
}

/** A tag for templates that encodes each id: path`/sites/${site}/tasks`. */
export const path = (parts, ...ids) => parts.reduce((text, part, i) => text + encodeURIComponent(ids[i - 1]) + part);
export const pause = millis => new Promise(resolve => setTimeout(resolve, millis));
export const newId = () => [...crypto.getRandomValues(new Uint32Array(4))].map(part => part.toString(36)).join('-');

/** Every try carries the same Idempotency-Key, so trying again after a 503 or a lost reply is safe. */
export async function request(method, route, body, headers = {}) {
  const json = body != null && !(body instanceof FormData);
  const init = {
    method,
    body: json ? JSON.stringify(body) : body,
    headers: {
      ...(json && { 'Content-Type': 'application/json' }),
      // A browser gives each try at a form another boundary; a repeated import adds nothing anyway.
      ...(json && method === 'POST' && { 'Idempotency-Key': newId() }),
      ...headers,
    },
  };
  for (let tries = 1; ; tries++) {
    const { token } = session;
    const reply = await fetch(`../v1${route}`, { ...init, headers: { ...init.headers, Authorization: `Bearer ${token}` } }).catch(() => null);
    if (reply?.ok) return reply;
    if (tries < TRIES && reply?.status === 401 && await session.renew(token)) continue;
    if (tries < TRIES && (!reply || [429, 503].includes(reply.status))) await pause(1000 * (reply?.headers.get('Retry-After') ?? 1));
    else if (reply) throw new Problem(reply.status, await reply.json().catch(() => ({})));
    else throw new Problem(0, { detail: 'Crewcast does not answer. Check your connection, and that it is running.' });
  }
}

const call = async (...args) => {
  const reply = await request(...args);
  return reply.status === 204 ? null : reply.json();
};

export const get = route => call('GET', route);
export const put = (route, body) => call('PUT', route, body);
export const patch = (route, body, headers) => call('PATCH', route, body, headers);
export const post = (route, body = {}) => call('POST', route, body);
export const remove = route => call('DELETE', route);

/** A document, and the header with which a change of it is refused if someone else has changed it since. */
export async function getToEdit(route) {
  const reply = await request('GET', route);
  return [await reply.json(), { 'If-Match': reply.headers.get('ETag') }];
}

export async function list(route) {
  const items = [];
  let cursor = '';
  do {
    const page = await get(`${route}${route.includes('?') ? '&' : '?'}limit=1000&cursor=${cursor}`);
    items.push(...page.items);
    cursor = page.next;
  } while (cursor);
  return items;
}
