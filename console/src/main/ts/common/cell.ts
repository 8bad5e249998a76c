import { useLayoutEffect, useState } from "preact/hooks";

/** A value outside any component, which redraws the components that use it. */
export class Cell<T> {
  private readonly listeners = new Set<() => void>();

  constructor(protected current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    this.current = value;
    for (const listener of this.listeners) listener();
  }

  /** Returns the way to stop. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

export function useCell<T>(cell: Cell<T>): T {
  const [, redraw] = useState({});
  const { value } = cell;
  useLayoutEffect(() => cell.listen(() => redraw({})), [cell]);
  // Another component's effect may have set it before this one listened.
  useLayoutEffect(() => {
    if (cell.value !== value) redraw({});
  });
  return value;
}
