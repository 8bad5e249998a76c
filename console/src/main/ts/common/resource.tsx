import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { type Problem, problemOf } from "./api";
import { Cell, useCell } from "./cell";
import { Empty, Notice } from "./ui";

/** Seconds between readings, which may depend on the last one. */
export type Pace<T> = number | ((value: T) => number);

/** The pace of what is slow to work out, or is being edited. Not even a change reads it again. */
export const ONCE = Number.POSITIVE_INFINITY;

const RETRY_SECONDS = 5;

/** Whether the last request got no reply at all. */
export const offline = new Cell(!navigator.onLine);

type Refreshed = Pick<Resource<never>, "refresh" | "due" | "seconds">;

/** The resources that are on the screen, each with how many components show it. */
const shown = new Map<Refreshed, number>();

let endsSession: (failure: unknown) => boolean = () => false;

/** Something that the API tells. It is read again while it is shown. */
export class Resource<T> {
  readonly failure = new Cell<Problem | null>(null);
  private asked = 0;
  private answered = 0;
  private answeredAt = 0;

  constructor(
    private readonly pace: Pace<T>,
    private readonly load: (last: T | null) => Promise<T>,
    readonly data = new Cell<T | null>(null),
  ) {}

  /** It never fails, and a late reply never replaces a newer one. */
  async refresh(): Promise<void> {
    const turn = ++this.asked;
    try {
      const value = await this.load(this.data.value);
      if (!this.isLatest(turn)) return;
      this.data.set(value);
      this.failure.set(null);
      offline.set(false);
    } catch (failure) {
      if (endsSession(failure) || !this.isLatest(turn)) return;
      this.failure.set(problemOf(failure));
      offline.set(problemOf(failure).status === 0);
    }
  }

  private isLatest(turn: number): boolean {
    this.answered = Math.max(this.answered, turn);
    this.answeredAt = Date.now();
    return turn === this.answered;
  }

  get seconds(): number {
    const { pace, data } = this;
    const usual = typeof pace === "number" ? pace : data.value === null ? RETRY_SECONDS : pace(data.value);
    return this.failure.value ? Math.min(RETRY_SECONDS, usual) : usual;
  }

  /** A slow server is not asked again before it has answered. */
  get due(): boolean {
    return this.answered === this.asked && Date.now() - this.answeredAt >= 1000 * this.seconds;
  }
}

export function useResource<T>(resource: Resource<T>): T | null {
  // A later effect would cost a frame for each load that waits for another.
  useLayoutEffect(() => {
    const users = shown.get(resource) ?? 0;
    shown.set(resource, users + 1);
    if (users === 0) resource.refresh();
    return () => {
      const left = (shown.get(resource) ?? 1) - 1;
      if (left > 0) shown.set(resource, left);
      else shown.delete(resource);
    };
  }, [resource]);
  return useCell(resource.data);
}

/** Shows what a resource holds, or that it is on its way or has failed. A value that is kept outranks a failure. */
export function Loaded<T>({ from, children }: { from: Resource<T>; children: (value: T) => ComponentChildren }) {
  const value = useResource(from);
  const failure = useCell(from.failure);
  if (value !== null) return <>{children(value)}</>;
  if (!failure) return <Empty>Loading…</Empty>;
  return (
    <Notice tone="bad">
      {failure.passing ? "This cannot be loaded just now. The page keeps trying." : failure.message}
    </Notice>
  );
}

export async function refreshAll(): Promise<void> {
  await Promise.all([...shown.keys()].map((resource) => resource.seconds !== ONCE && resource.refresh()));
}

/** Does something, and then shows what came of it. That is worth seeing also after a refusal. */
export const change = <T,>(request: Promise<T>) => request.finally(refreshAll);

/** The page says which failures mean that its token is of no more use, and deals with those. */
export function keepFresh(signsOut: (failure: unknown) => boolean): void {
  endsSession = signsOut;
  setInterval(() => {
    for (const resource of shown.keys()) if (!document.hidden && resource.due) resource.refresh();
  }, 250);
  addEventListener("online", refreshAll);
  addEventListener("offline", () => offline.set(true));
  document.addEventListener("visibilitychange", () => document.hidden || refreshAll());
}
