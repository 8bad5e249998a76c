// The coming rounds of all sites. Each site's roster takes some work, so they are read one by one, the troubled first.
import { useEffect, useRef, useState } from "preact/hooks";
import { pause } from "../../common/api";
import type { Schemas } from "../../common/schema";
import { siteCalled } from "../catalogue";
import { comingRounds, type RosterRound } from "../week/risk";
import { countsOnBackups, troubleWith } from "../week/Warnings";

export interface Outlook {
  rounds: Map<string, RosterRound[]>;
  done: boolean;
  /** How many sites failed to answer, or lie beyond the most that are read. */
  unread: number;
}

const MOST_SITES = 50;
const PAUSE_MILLIS = 30_000;

const isTroubled = (risk: Schemas["SiteRisk"]) => Number(Boolean(risk.alert || troubleWith(risk)));

export function useOutlook(risks: Map<string, Schemas["SiteRisk"]>): Outlook {
  const [outlook, setOutlook] = useState<Outlook>({ rounds: new Map(), done: false, unread: 0 });
  const latest = useRef(risks);
  latest.current = risks;
  useEffect(() => {
    let shown = true;
    const readAll = async () => {
      const sites = [...latest.current.values()]
        .filter((risk) => !countsOnBackups(risk))
        .sort((one, other) => isTroubled(other) - isTroubled(one))
        .flatMap(({ site }) => siteCalled(site) ?? []);
      const fresh = new Map<string, RosterRound[]>();
      for (const site of sites.slice(0, MOST_SITES)) {
        const rounds = shown && (await comingRounds(site).catch(() => null));
        if (!rounds) continue;
        fresh.set(site.id, rounds);
        setOutlook((before) => ({ ...before, rounds: new Map([...before.rounds, ...fresh]) }));
      }
      setOutlook({ rounds: fresh, done: true, unread: sites.length - fresh.size });
    };
    (async () => {
      for (await readAll(); shown; ) {
        await pause(PAUSE_MILLIS);
        if (!document.hidden) await readAll();
      }
    })();
    return () => {
      shown = false;
    };
  }, []);
  return outlook;
}
