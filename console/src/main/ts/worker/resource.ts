import { useEffect } from "preact/hooks";
import { type Problem, problemOf } from "../common/api";
import { Cell, useCell } from "../common/cell";
import { endsSession } from "./account";
import { Kept } from "./memory";

/** Whether the last request got no reply at all. */
export const offline = new Cell(!navigator.onLine);

/** The resources that are on the screen, each with how many components show it. */
const shown = new Map<Resource<unknown>, number>();

/** Something that the API tells of the worker. Its last value is kept, and it is read again while it is shown. */
export class Resource<T> {
  readonly data: Cell<T | null>;
  readonly failure = new Cell<Problem | null>(null);
  private asked = 0;
  private answered = 0;
  private askedAt = 0;

  constructor(
    name: string,
    private readonly everySeconds: number,
    private readonly load: (last: T | null) => Promise<T>,
  ) {
    this.data = new Kept<T | null>(name, null);
  }

  /** It never fails, and a late reply never replaces a newer one. */
  async refresh(): Promise<void> {
    const turn = ++this.asked;
    this.askedAt = Date.now();
    try {
      const value = await this.load(this.data.value);
      if (turn < this.answered) return;
      this.answered = turn;
      this.data.set(value);
      this.failure.set(null);
      offline.set(false);
    } catch (failure) {
      if (endsSession(failure) || turn < this.answered) return;
      this.failure.set(problemOf(failure));
      offline.set(problemOf(failure).status === 0);
    }
  }

  get due(): boolean {
    return (
      Date.now() - this.askedAt >= 1000 * (this.failure.value ? Math.min(5, this.everySeconds) : this.everySeconds)
    );
  }
}

export function useResource<T>(resource: Resource<T>): T | null {
  useEffect(() => {
    const any = resource as Resource<unknown>;
    const users = shown.get(any) ?? 0;
    shown.set(any, users + 1);
    if (users === 0) resource.refresh();
    return () => shown.set(any, (shown.get(any) ?? 1) - 1);
  }, [resource]);
  return useCell(resource.data);
}

const onScreen = () => [...shown].filter(([, users]) => users > 0).map(([resource]) => resource);

export async function refreshAll(): Promise<void> {
  await Promise.all(onScreen().map((resource) => resource.refresh()));
}

/** Does something, and then shows what came of it. That is worth seeing also after a refusal. */
export const change = <T>(request: Promise<T>) => request.finally(refreshAll);

export function keepFresh(): void {
  setInterval(() => {
    for (const resource of onScreen()) if (!document.hidden && resource.due) resource.refresh();
  }, 1000);
  addEventListener("online", refreshAll);
  addEventListener("offline", () => offline.set(true));
  document.addEventListener("visibilitychange", () => document.hidden || refreshAll());
}
