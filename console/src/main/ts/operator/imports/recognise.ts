// The first reading of an export: which site it is for, and how a file like it was read before.
import type { Schemas } from "../../common/schema";
import { api } from "../account";
import { allSites, siteCalled } from "../catalogue";
import { ownZone } from "../editing/fields";
import { check, type Options, type Reading } from "./reading";

type Past = Schemas["PastImport"];

export interface Recognised {
  /** With no site, the operator must be asked. */
  options: Options;
  like?: Past;
}

const MOST_LAYOUTS_TRIED = 3;
const STAND_IN = "main";

export const asHistory = (file: File) => [{ file, table: "history" }];
export const reportOf = ({ result }: Reading) => result?.tables[0]?.report;

/** Registers differ in their number of dates, so only a file with no header is known by its width. */
const layoutOf = (headers?: string[] | null) =>
  JSON.stringify(headers?.some(Boolean) ? headers.filter(Boolean) : headers);

/** The file's times are taken to be on its site's clock. */
export const atSite = (options: Options, site: string): Options => ({
  ...options,
  site,
  "time-zone": siteCalled(site)?.timeZone ?? options["time-zone"] ?? ownZone(),
});

/** The one site that has most of the file's workers. If two could be meant, neither is. */
function homeOf(reading: Reading): string | undefined {
  const workers = reportOf(reading)?.export?.workers ?? 0;
  const likely = Object.entries(reading.result?.knownWorkers ?? {}).filter(
    ([site, known]) => siteCalled(site) && 2 * known >= workers,
  );
  return likely.length === 1 ? likely[0]?.[0] : undefined;
}

export async function recognise(file: File): Promise<Recognised> {
  const past = (await api.call("get", "/v1/imports")).items.filter(({ headers, undoneAt }) => headers && !undoneAt);
  const firstOfEachLayout = past.filter(
    (each, place) => past.findIndex(({ headers }) => layoutOf(headers) === layoutOf(each.headers)) === place,
  );
  for (const latest of firstOfEachLayout.slice(0, MOST_LAYOUTS_TRIED)) {
    // Under a site that does not exist, no overlap with stored days can refuse the file.
    const reading = await check(asHistory(file), { ...latest.options, site: unusedName() });
    if (!reading.refusal && layoutOf(reportOf(reading)?.export?.headers) === layoutOf(latest.headers)) {
      const site = homeOf(reading);
      const like = past.find(
        ({ headers, options }) => layoutOf(headers) === layoutOf(latest.headers) && options.site === site,
      );
      return { like: like ?? latest, options: like?.options ?? atSite(latest.options, site ?? "") };
    }
  }
  if (allSites().length === 0) return { options: atSite({}, STAND_IN) };
  return { options: atSite({}, homeOf(await check(asHistory(file), atSite({}, unusedName()))) ?? "") };
}

function unusedName(): string {
  let name = STAND_IN;
  while (siteCalled(name)) name += "+";
  return name;
}
