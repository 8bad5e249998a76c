// What the phone remembers of the worker who is signed in, for when it has no signal.
import { newId } from "../common/api";
import { Cell } from "../common/cell";

const PREFIX = "worker/";

/** It changes at each sign-in and sign-out, after which this page must write nothing more. */
const TENANT = "worker-tenant";
const tenant = localStorage.getItem(TENANT);

/** A cell that outlasts the page. */
export class Kept<T> extends Cell<T> {
  constructor(
    private readonly name: string,
    initial: T,
  ) {
    super(JSON.parse(localStorage.getItem(PREFIX + name) ?? "null") ?? initial);
    addEventListener("storage", ({ key, newValue }) => {
      if (key === PREFIX + name && newValue) super.set(JSON.parse(newValue));
    });
  }

  override set(value: T): void {
    if (localStorage.getItem(TENANT) !== tenant) return;
    super.set(value);
    try {
      localStorage.setItem(PREFIX + this.name, JSON.stringify(value));
    } catch {
      // With its storage full, the page still works while it is open.
    }
  }
}

export function forgetEverything(): void {
  localStorage.setItem(TENANT, newId());
  for (const key of Object.keys(localStorage)) {
    // The second kind is the earlier page's, and holds the worker's id.
    if (key.startsWith(PREFIX) || key.startsWith("news-seen/")) localStorage.removeItem(key);
  }
}

// Another tab has signed in or out.
addEventListener("storage", ({ key }) => key === TENANT && location.reload());
