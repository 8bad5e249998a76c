// Sites, tasks and workers. A request may leave out any of their fields, but a reply has them all.
import { orNullIf, type Versioned } from "../common/api";
import { faultIn } from "../common/forms";
import { change, Resource } from "../common/resource";
import type { Schemas } from "../common/schema";
import { clock, date, localTime, zoneNote } from "../common/time";
import { api } from "./account";

export type Shift = Required<Schemas["Shift"]>;
export type Site = Omit<Required<Schemas["Site"]>, "shifts"> & { shifts: Shift[] };
export type Task = Required<Schemas["Task"]>;
export type Worker = Required<Schemas["Worker"]>;

export const sites = new Resource(30, () => api.list("/v1/sites") as Promise<Site[]>);
export const allSites = () => sites.data.value ?? [];
export const siteCalled = (id: string) => allSites().find((site) => site.id === id);

export const tasksAt = (site: string) => api.list("/v1/sites/{site}/tasks", { path: { site } }) as Promise<Task[]>;

export const zoneOf = (site: string) => siteCalled(site)?.timeZone ?? "UTC";
export const dayAt = (site: string, instant = new Date().toISOString()) =>
  localTime(instant, zoneOf(site)).slice(0, 10);

/** As the site's clocks show it, which is how its workers see it. */
export function timeAt(site: string, instant: string): string {
  const local = localTime(instant, zoneOf(site));
  return `${date(local)}, ${clock(local)}${zoneNote(local, zoneOf(site))}`;
}

/** On the reader's own clock, for what belongs to no site. */
export const when = (instant: string) =>
  new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** With a version, a patch is refused if anyone has changed the document since it was read. */
export interface Document<T> {
  read(): Promise<Versioned<T>>;
  patch(changes: object, version?: string): Promise<unknown>;
  put(fields: object): Promise<unknown>;
}

export const siteDocument = (site: string): Document<Site> => ({
  read: () => api.read("/v1/sites/{site}", { path: { site } }) as Promise<Versioned<Site>>,
  patch: (body, version) => api.call("patch", "/v1/sites/{site}", { path: { site }, body, version }),
  put: (body) => api.call("put", "/v1/sites/{site}", { path: { site }, body }),
});

export const taskDocument = (site: string, task: string): Document<Task> => ({
  read: () => api.read("/v1/sites/{site}/tasks/{task}", { path: { site, task } }) as Promise<Versioned<Task>>,
  patch: (body, version) => api.call("patch", "/v1/sites/{site}/tasks/{task}", { path: { site, task }, body, version }),
  put: (body) => api.call("put", "/v1/sites/{site}/tasks/{task}", { path: { site, task }, body }),
});

export const workerDocument = (worker: string): Document<Worker> => ({
  read: () => api.read("/v1/workers/{worker}", { path: { worker } }) as Promise<Versioned<Worker>>,
  patch: (body, version) => api.call("patch", "/v1/workers/{worker}", { path: { worker }, body, version }),
  put: (body) => api.call("put", "/v1/workers/{worker}", { path: { worker }, body }),
});

/** A patch replaces a whole list, so one is changed from the latest version and no other. */
export async function amend<T>(document: Document<T>, changes: (latest: T) => Partial<T>): Promise<void> {
  const { value, version } = await document.read();
  await change(document.patch(changes(value), version));
}

/** A PUT would replace a document that has the same id. */
export async function create<T>(document: Document<T>, fields: Partial<T>): Promise<void> {
  if (await orNullIf(404, document.read())) throw faultIn("id", "is taken already. Choose another");
  await change(document.put(fields));
}
