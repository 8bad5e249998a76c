// Loading for one screen. To load something else in the same place, give the component another key.
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { useCell } from "../common/cell";
import { Loaded, type Pace, Resource, useResource } from "../common/resource";
import { Action, Notice, Row } from "../common/ui";

const USUAL_SECONDS = 30;

type Loader<T> = (last: T | null) => Promise<T>;

function useOwnResource<T>(load: Loader<T>, every: Pace<T> = USUAL_SECONDS): Resource<T> {
  const latest = useRef(load);
  latest.current = load;
  return useState(() => new Resource<T>(every, (last) => latest.current(last)))[0];
}

/** For what a screen can do without. It is null until it has come. */
export const useExtra = <T,>(load: Loader<T>, every?: Pace<T>) => useResource(useOwnResource(load, every));

interface LoadProps<T> {
  by: Loader<T>;
  every?: Pace<T>;
  children: (value: T, reload: () => Promise<void>) => ComponentChildren;
}

export function Load<T>({ by, every, children }: LoadProps<T>) {
  const resource = useOwnResource(by, every);
  const failure = useCell(resource.failure);
  return (
    <>
      {failure && resource.data.value !== null && (
        <Notice tone="warn">What follows may be out of date. {failure.message}</Notice>
      )}
      <Loaded from={resource}>{(value) => children(value, () => resource.refresh())}</Loaded>
    </>
  );
}

interface PagedProps<T> {
  by: (cursor: string) => Promise<{ items: T[]; next: string | null }>;
  every?: number;
  children: (items: T[]) => ComponentChildren;
}

/** A list that grows by a page at a time. */
export function Paged<T>({ by, every, children }: PagedProps<T>) {
  const pages = useRef(1);
  const load = async () => {
    let { items, next } = await by("");
    for (let page = 1; next && page < pages.current; page++) {
      const more = await by(next);
      [items, next] = [[...items, ...more.items], more.next];
    }
    return { items, next };
  };
  return (
    <Load by={load} every={every}>
      {({ items, next }, reload) => (
        <>
          {children(items)}
          {next && (
            <Row>
              <Action
                does={() => {
                  pages.current++;
                  return reload();
                }}
              >
                Show more
              </Action>
            </Row>
          )}
        </>
      )}
    </Load>
  );
}
