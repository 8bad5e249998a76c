import type { ComponentType } from "preact";
import { useEffect } from "preact/hooks";
import { Cell, useCell } from "../common/cell";
import { toast } from "../common/dialogs";
import { offline, useResource } from "../common/resource";
import { Notice } from "../common/ui";
import { openShifts, profile } from "./data";
import { Availability } from "./screens/Availability";
import { Me } from "./screens/Me";
import { OpenShifts } from "./screens/OpenShifts";
import { Pay } from "./screens/Pay";
import { MyRecord } from "./screens/Record";
import { Week } from "./screens/Week";

interface Screen {
  hash: string;
  title: string;
  View: ComponentType;
  /** Its place in the bar: a label, and an icon's path. */
  tab?: [string, string];
}

const HOME: Screen = { hash: "#/", title: "My week", View: Week, tab: ["Week", "M4 6h16v14H4zM4 10h16M8 3v4M16 3v4"] };

const SCREENS: Screen[] = [
  HOME,
  { hash: "#/open", title: "Open shifts", View: OpenShifts, tab: ["Open", "M4 4h16v16H4zM12 8v8M8 12h8"] },
  {
    hash: "#/available",
    title: "When I can work",
    View: Availability,
    tab: ["Times", "M12 3a9 9 0 1 0 .01 0zM12 7v5l3 2"],
  },
  { hash: "#/pay", title: "Pay", View: Pay, tab: ["Pay", "M3 6h18v12H3zM12 9.5a2.5 2.5 0 1 0 .01 0z"] },
  { hash: "#/me", title: "Me", View: Me, tab: ["Me", "M12 4a4 4 0 1 0 .01 0zM4 21a8 6 0 0 1 16 0"] },
  { hash: "#/record", title: "My record", View: MyRecord },
];

const hash = new Cell(location.hash);
addEventListener("hashchange", () => {
  toast("");
  hash.set(location.hash);
});

export function App({ trouble }: { trouble: string | null }) {
  const place = useCell(hash);
  const screen = SCREENS.find((each) => each.hash === place) ?? HOME;
  const me = useResource(profile);
  const open = useResource(openShifts)?.length ?? 0;
  useEffect(() => {
    document.title = `${screen.title} · Crewcast`;
    document.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [screen]);
  return (
    <>
      <main tabIndex={-1}>
        <header class="row apart">
          <h1>{screen.title}</h1>
          <span class="soft who">{me?.name ?? me?.id}</span>
        </header>
        {trouble && screen === HOME && <Notice tone="warn">{`${trouble} You are still signed in as before.`}</Notice>}
        {useCell(offline) && <Notice tone="warn">No signal. This is what your phone last knew.</Notice>}
        <screen.View />
      </main>
      <nav class="tabs" aria-label="Main">
        {SCREENS.map(
          ({ hash, tab }) =>
            tab && (
              <a key={hash} href={hash} aria-current={hash === screen.hash ? "page" : undefined}>
                <svg viewBox="0 0 24 24" aria-hidden="true">
                  <path d={tab[1]} />
                </svg>
                {tab[0]}
                {hash === "#/open" && open > 0 && <span class="tally">{open}</span>}
              </a>
            ),
        )}
      </nav>
    </>
  );
}
