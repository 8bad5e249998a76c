import type { Call, Method, Reply, Route, Schemas } from "./schema";
import type { Session } from "./session";

/** A request that failed. With the status 0, no reply came. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly field?: string,
    /** What a refused import understood. */
    readonly report?: Schemas["ImportResult"],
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

type Value = string | number | boolean | string[] | undefined;

interface Address {
  path?: Record<string, string | number>;
  /** An empty value is left out. */
  query?: Record<string, Value>;
}

interface Conditions {
  /** The Idempotency-Key of a POST, for one that is repeated by hand. */
  key?: string;
  /** The change is refused unless the document still has this ETag. */
  version?: string;
}

type Arguments<M extends Method, R extends Route<M>> =
  Partial<Call<M, R>> extends Call<M, R> ? [parts?: Call<M, R> & Conditions] : [parts: Call<M, R> & Conditions];

type Item<R extends Route<"get">> = Reply<"get", R> extends { items: (infer Each)[] } ? Each : never;

export interface Versioned<T> {
  value: T;
  version: string;
}

const TRIES = 3;
const LONGEST_WAIT_MILLIS = 15_000;

/** The gateway's API, typed by route. With no session, it sends no token. */
export class Api {
  constructor(
    private readonly session?: Session,
    private readonly patienceMillis = 20_000,
  ) {}

  /** Every try carries the same Idempotency-Key, so trying again after a 503 or a lost reply is safe. */
  async call<M extends Method, R extends Route<M>>(method: M, route: R, ...[given]: Arguments<M, R>) {
    const { body, key = newId(), version, ...address } = (given ?? {}) as Address & Conditions & { body?: unknown };
    const headers = {
      "Content-Type": "application/json",
      ...(method === "post" && { "Idempotency-Key": key }),
      ...(version && { "If-Match": version }),
    };
    for (let tries = 1; ; tries++) {
      try {
        const reply = await this.open(urlOf(route, address), {
          method: method.toUpperCase(),
          headers,
          body: JSON.stringify(body),
          signal: AbortSignal.timeout(this.patienceMillis),
        });
        return (reply.status === 204 ? undefined : await reply.json()) as Reply<M, R>;
      } catch (failure) {
        // A page asks again by itself for what it shows.
        if (method === "get" || tries === TRIES || !navigator.onLine || !problemOf(failure).passing) throw failure;
        await pause(1000);
      }
    }
  }

  /** A document that is about to be edited. */
  async read<R extends Route<"get">>(route: R, ...[given]: Arguments<"get", R>): Promise<Versioned<Reply<"get", R>>> {
    const reply = await this.get(route, (given ?? {}) as Address);
    return { value: await reply.json(), version: reply.headers.get("ETag") ?? "" };
  }

  /** Every item of a list, page after page. */
  async list<R extends Route<"get">>(route: R, ...[given]: Arguments<"get", R>): Promise<Item<R>[]> {
    const { path, query } = (given ?? {}) as Address;
    const items: Item<R>[] = [];
    for (let cursor: string | null = ""; cursor !== null; ) {
      const reply = await this.get(route, { path, query: { ...query, limit: 1000, cursor } });
      const page: { items: Item<R>[]; next: string | null } = await reply.json();
      items.push(...page.items);
      cursor = page.next;
    }
    return items;
  }

  private get(route: string, address: Address): Promise<Response> {
    return this.open(urlOf(route, address), { signal: AbortSignal.timeout(this.patienceMillis) });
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
    const detail = problem.detail ?? `The server answered ${reply.status}.`;
    throw new Problem(reply.status, detail, problem.field, problem.report as Problem["report"]);
  }
}

export function urlOf(route: string, { path = {}, query = {} }: Address): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().flatMap((value) => (value === "" ? [] : [[name, String(value)]])),
  );
  const filled = route.replace(/\{(\w+)\}/g, (_, name: string) => encodeURIComponent(path[name] ?? ""));
  return `..${filled}${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ""}`;
}

/** For a request whose refusal with this status is an answer. */
export const orNullIf = <T>(status: number, request: Promise<T>) =>
  request.catch((failure) => (problemOf(failure).status === status ? null : Promise.reject(failure)));

/** A 202 says that an event is stored. Whether it was in time is its fate, which follows shortly. */
export async function fateOf(api: Api, event: Schemas["CloudEvent"], worker: string): Promise<Schemas["EventFate"]> {
  await api.call("post", "/v1/events", { body: event });
  for (const giveUpAt = Date.now() + LONGEST_WAIT_MILLIS; Date.now() < giveUpAt; await pause(300)) {
    const outcome = await api.call("get", "/v1/events/{id}", { path: { id: event.id }, query: { worker } });
    if (outcome.fate !== "PENDING") return outcome;
  }
  throw new Problem(503, "It is sent, but the answer is slow to come. This page will show it.");
}
