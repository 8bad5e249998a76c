import type { ComponentChildren } from "preact";
import { Soft } from "../common/ui";
import { api } from "./account";
import { Load } from "./load";
import { useSearch } from "./parts";

const MOST_SHOWN = 6;

interface Props {
  site: string;
  label: string;
  /** The buttons for one worker who is found. */
  children: (worker: { id: string; name: string }) => ComponentChildren;
}

/** Finds any of a site's workers by name. */
export function WorkerPicker({ site, label, children }: Props) {
  const [search, field] = useSearch(label);
  const find = () =>
    api.call("get", "/v1/sites/{site}/workers", { path: { site }, query: { search, limit: MOST_SHOWN } });
  return (
    <>
      {field}
      {search && (
        <Load key={search} by={find}>
          {({ items, next }) => (
            <>
              {items.length === 0 && <Soft>Nobody at this site has that in their name or id.</Soft>}
              <ul class="lines">
                {items.map(({ id, name }) => (
                  <li key={id}>
                    <span class="what">
                      {name ?? id}
                      {name && <span class="soft">{id}</span>}
                    </span>
                    {children({ id, name: name ?? id })}
                  </li>
                ))}
              </ul>
              {next && <Soft>There are more. Type more of the name.</Soft>}
            </>
          )}
        </Load>
      )}
    </>
  );
}
