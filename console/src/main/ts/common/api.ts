import type { Call, Method, Reply, Route, Schemas } from "./schema";
import type { Session } from "./session";

/** A request that failed. With the status 0, no reply came. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }

  /** Whether the same request may work later. */
  get passing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export const problemOf = (failure: unknown): Problem =>
  failure instanceof Problem ? failure : new Problem(0, failure instanceof Error ? failure.message : String(failure));

export const pause = (millis: number) => new Promise((resolve) => setTimeout(resolve, millis));

/** crypto.randomUUID is missing on a page that is served without HTTPS. */
export const newId = () => [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("-");

interface Parts {
  path?: Record<string, string>;
  query?: Record<string, string | number | boolean | string[]>;
  body?: unknown;
  /** The Idempotency-Key of a POST, for one that is repeated by hand. */
  key?: string;
}

type Arguments<M extends Method, R extends Route<M>> =
  Partial<Call<M, R>> extends Call<M, R> ? [parts?: Call<M, R> & { key?: string }] : [parts: Call<M, R>];

type Item<R extends Route<"get">> = Reply<"get", R> extends { items: (infer Each)[] } ? Each : never;

const TRIES = 3;
const PATIENCE_MILLIS = 20_000;

/** The gateway's API, typed by route. With no session, it sends no token. */
export class Api {
  constructor(private readonly session?: Session) {}

  /** Every try carries the same Idempotency-Key, so trying again after a 503 or a lost reply is safe. */
  async call<M extends Method, R extends Route<M>>(method: M, route: R, ...[given]: Arguments<M, R>) {
    const { body, key = newId(), ...address } = (given ?? {}) as Parts;
    const headers = { "Content-Type": "application/json", ...(method === "post" && { "Idempotency-Key": key }) };
    for (let tries = 1; ; tries++) {
      try {
        const reply = await this.open(urlOf(route, address), {
          method: method.toUpperCase(),
          headers,
          body: JSON.stringify(body),
          signal: AbortSignal.timeout(PATIENCE_MILLIS),
        });
        return (reply.status === 204 ? undefined : await reply.json()) as Reply<M, R>;
      } catch (failure) {
        // A page asks again by itself for what it shows.
        if (method === "get" || tries === TRIES || !navigator.onLine || !problemOf(failure).passing) throw failure;
        await pause(1000);
      }
    }
  }

  /** Every item of a list, page after page. */
  async list<R extends Route<"get">>(route: R, query: Parts["query"] = {}): Promise<Item<R>[]> {
    const items: Item<R>[] = [];
    for (let cursor: string | null = ""; cursor !== null; ) {
      const url = urlOf(route, { query: { ...query, limit: 1000, cursor } });
      const reply = await this.open(url, { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
      const page: { items: Item<R>[]; next: string | null } = await reply.json();
      items.push(...page.items);
      cursor = page.next;
    }
    return items;
  }

  /** A reply that succeeded, with its body unread. */
  async open(
    url: string,
    init: RequestInit & { headers?: Record<string, string> },
    renewed = false,
  ): Promise<Response> {
    const token = this.session?.token;
    const headers = { ...init.headers, ...(token && { Authorization: `Bearer ${token}` }) };
    const reply = await fetch(url, { ...init, headers, cache: "no-store" }).catch(() => {
      throw new Problem(0, "There is no connection. Try again when you have a signal.");
    });
    if (reply.ok) return reply;
    if (reply.status === 401 && !renewed && (await this.session?.renew(token))) return this.open(url, init, true);
    const problem: Partial<Schemas["ProblemDetails"]> = await reply.json().catch(() => ({}));
    throw new Problem(reply.status, problem.detail ?? `The server answered ${reply.status}.`, problem.field);
  }
}

function urlOf(route: string, { path = {}, query = {} }: Parts): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().map((value) => [name, String(value)]),
  );
  const filled = route.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(path[name] ?? ""));
  return `..${filled}${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ""}`;
}
