// The console's addresses, which follow the #. A query holds what a screen is filtered by, so that it can be linked to.
import { Cell, useCell } from "../common/cell";

type Query = Record<string, string | undefined>;

const hash = new Cell(location.hash);
addEventListener("hashchange", () => hash.set(location.hash));

/** A tag for templates that encodes each id, as in to`/sites/${id}`. */
export const to = (parts: TemplateStringsArray, ...ids: string[]) =>
  `#${String.raw({ raw: parts }, ...ids.map(encodeURIComponent))}`;

export function go(address: string): void {
  location.hash = address;
}

/** Signing in changes the address with no event, so it is always read anew. */
export function usePath(): string {
  useCell(hash);
  return pathNow();
}

const pathNow = () => location.hash.slice(1).replace(/\?.*/, "") || "/";

const queryNow = (): Query => Object.fromEntries(new URLSearchParams(location.hash.replace(/^[^?]*/, "")));

export function useQuery(): Query {
  useCell(hash);
  return queryNow();
}

/** It makes no step in the browser's history. An empty value is left out. */
export function amendQuery(changes: Query): void {
  const pairs = Object.entries({ ...queryNow(), ...changes }).flatMap(([name, value]) =>
    value ? [[name, value]] : [],
  );
  const path = `#${pathNow()}`;
  history.replaceState(null, "", pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path);
  hash.set(location.hash);
}
