import { type ComponentChildren, Fragment } from "preact";
import { useErrorBoundary, useLayoutEffect } from "preact/hooks";
import { useCell } from "../common/cell";
import { Loaded, useResource } from "../common/resource";
import { Action, Notice, type Parent } from "../common/ui";
import { isOperator, session } from "./account";
import { usePath } from "./address";
import { sites } from "./catalogue";
import { doubtNames, names } from "./names";
import { screenAt } from "./routes";

const PARTS: [address: string, label: string, forOperators?: true][] = [
  ["#/", "Overview"],
  ["#/workers", "People"],
  ["#/reviews", "Reviews"],
  ["#/ledger", "Ledger"],
  ["#/pay-runs", "Pay runs"],
  ["#/import", "Import", true],
  ["#/audit", "Audit"],
  ["#/webhooks", "Webhooks", true],
];

export const Frame = ({ menu, children }: Parent & { menu?: ComponentChildren }) => (
  <>
    <header class="bar unprinted">
      <a class="brand" href="#/">
        <img src="icon.svg" alt="" width="22" height="22" />
        Crewcast
      </a>
      {menu}
    </header>
    <main tabIndex={-1}>{children}</main>
  </>
);

const Menu = ({ path }: { path: string }) => (
  <>
    <nav aria-label="Main">
      {PARTS.filter(([, , forOperators]) => !forOperators || isOperator()).map(([address, label]) => (
        <a key={address} href={address} aria-current={address === `#/${path.split("/")[1]}` ? "page" : undefined}>
          {label}
        </a>
      ))}
      <a href="../q/swagger-ui/">API</a>
    </nav>
    <Action does={() => session.end()} quiet>
      Sign out
    </Action>
  </>
);

/** Rounds and money go on while the service that has the sites is away. Their times are then in UTC, and say so. */
const needsSites = (path: string) => !/^\/(rounds|reviews|ledger|pay-runs|webhooks|dead-letters)\b/.test(path);

export function App() {
  const path = usePath();
  useCell(names);
  const [known, failure] = [useResource(sites), useCell(sites.failure)];
  const { title, view } = screenAt(path);
  const [fault, retry] = useErrorBoundary((error) => reportError(error));
  useLayoutEffect(() => {
    document.title = `${title} · Crewcast`;
    document.querySelector("main")?.focus({ preventScroll: true });
    scrollTo(0, 0);
    doubtNames();
    if (known) sites.refresh();
    retry();
  }, [path]);
  return (
    <Frame menu={<Menu path={path} />}>
      {fault ? (
        <Notice tone="bad">This page could not be shown: {String(fault)}</Notice>
      ) : known || (failure && !needsSites(path)) ? (
        <Fragment key={path}>{view()}</Fragment>
      ) : (
        <Loaded from={sites}>{() => null}</Loaded>
      )}
    </Frame>
  );
}
