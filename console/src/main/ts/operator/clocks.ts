// A round's times as its site's clocks show them, which is how its workers see them.
import { clock, date, localTime, zoneNote } from "../common/time";
import { api } from "./account";

let zones = new Map<string, string>();

/** Call it before each page. If it fails, times are in UTC and say so, and the page's own requests tell why. */
export async function learnZones(): Promise<void> {
  const sites = await api.list("/v1/sites").catch(() => []);
  zones = new Map(sites.map(({ id = "", timeZone }) => [id, timeZone ?? "UTC"]));
}

export function timeAt(site: string, instant: string): string {
  const zone = zones.get(site) ?? "UTC";
  const local = localTime(instant, zone);
  return `${date(local)}, ${clock(local)}${zoneNote(local, zone)}`;
}
