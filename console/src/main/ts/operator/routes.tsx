// Every address of the console. People keep links, so none is ever taken away.
import type { ComponentChild, ComponentType } from "preact";
import { Heading } from "../common/layout";
import { Empty } from "../common/ui";
import { isOperator } from "./account";
import { FromExport } from "./imports/FromExport";
import { Import } from "./imports/Import";
import { Ledger } from "./money/Ledger";
import { PayRun } from "./money/PayRun";
import { PayRuns } from "./money/PayRuns";
import { Overview } from "./overview/Overview";
import { InviteSite } from "./people/Invitations";
import { People } from "./people/People";
import { Person } from "./people/Person";
import { EditPerson, NewPerson } from "./people/PersonEditor";
import { Plan } from "./plans/Plan";
import { Plans } from "./plans/Plans";
import { Reviews } from "./rounds/Reviews";
import { Round } from "./rounds/Round";
import { Rounds } from "./rounds/Rounds";
import { Availability } from "./site/Availability";
import { Need } from "./site/Need";
import { NewSite } from "./site/NewSite";
import { Settings } from "./site/Settings";
import { Shadow } from "./site/Shadow";
import { Shifts } from "./site/Shifts";
import { type AtSite, SiteFrame } from "./site/SiteFrame";
import { EditTask, NewTask, Tasks } from "./site/Tasks";
import { Audit } from "./system/Audit";
import { DeadLetters } from "./system/DeadLetters";
import { Webhook, Webhooks } from "./system/Webhooks";
import { Week } from "./week/Week";

type View = (id: string, second: string) => ComponentChild;

/** A star stands for an id. */
type Route = [pattern: string, title: string, view: View];

const atSite = (rest: string, tab: string, Screen: ComponentType<AtSite & { id: string }>): Route => [
  `/sites/*${rest}`,
  tab,
  (site, id) => (
    <SiteFrame id={site} tab={tab}>
      {(at) => <Screen {...at} id={id} />}
    </SiteFrame>
  ),
];

const forOperators = (pattern: string, title: string, view: View): Route => [
  pattern,
  title,
  (...ids) => (isOperator() ? view(...ids) : <DeadEnd title={title} why="Only an operator can use this page." />),
];

const ROUTES: Route[] = [
  ["/", "Overview", () => <Overview />],
  atSite("", "Week", Week),
  atSite("/rounds", "Roll call", Rounds),
  atSite("/plans", "Plans", Plans),
  atSite("/shifts", "Shifts", Shifts),
  atSite("/need", "Need", Need),
  atSite("/availability", "Availability", Availability),
  atSite("/tasks", "Tasks", Tasks),
  atSite("/tasks/*", "Tasks", EditTask),
  atSite("/new-task", "Tasks", NewTask),
  atSite("/settings", "Settings", Settings),
  atSite("/shadow", "Shadow report", Shadow),
  atSite("/invitations", "Invitations", InviteSite),
  ["/plans/*", "Plan", (id) => <Plan id={id} />],
  ["/rounds/*", "Roll call", (id) => <Round id={id} />],
  ["/workers", "People", () => <People />],
  ["/workers/*", "People", (id) => <Person id={id} />],
  ["/workers/*/edit", "People", (id) => <EditPerson id={id} />],
  ["/new-worker", "People", () => <NewPerson />],
  ["/reviews", "Reviews", () => <Reviews />],
  ["/ledger", "Ledger", () => <Ledger />],
  ["/pay-runs", "Pay runs", () => <PayRuns />],
  ["/pay-runs/*", "Pay run", (id) => <PayRun id={id} />],
  ["/audit", "Audit", () => <Audit />],
  forOperators("/new-site", "Add a site", () => <NewSite />),
  forOperators("/start", "Plan from an export", () => <FromExport />),
  forOperators("/import", "Import", () => <Import />),
  forOperators("/webhooks", "Webhooks", () => <Webhooks />),
  forOperators("/webhooks/*", "Webhook", (id) => <Webhook id={id} />),
  forOperators("/dead-letters", "Dead letters", () => <DeadLetters />),
];

const DeadEnd = ({ title, why }: { title: string; why: string }) => (
  <>
    <Heading title={title} />
    <Empty>
      {why} <a href="#/">Go to the overview</a>
    </Empty>
  </>
);

export function screenAt(path: string): { title: string; view: () => ComponentChild } {
  for (const [pattern, title, view] of ROUTES) {
    const [found, id = "", second = ""] = new RegExp(`^${pattern.replaceAll("*", "([^/]+)")}$`).exec(path) ?? [];
    if (found) return { title, view: () => view(decode(id), decode(second)) };
  }
  return { title: "Not found", view: () => <DeadEnd title="Not found" why="There is no such page." /> };
}

function decode(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
}
