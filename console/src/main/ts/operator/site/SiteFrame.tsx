import type { ComponentChildren } from "preact";
import { toast } from "../../common/dialogs";
import { Heading } from "../../common/layout";
import type { Schemas } from "../../common/schema";
import { Soft } from "../../common/ui";
import { api } from "../account";
import { go, to } from "../address";
import { type Site, siteDocument } from "../catalogue";
import { Load } from "../load";
import { LinkButton, Tabs } from "../parts";

/** What each of a site's screens is given. */
export interface AtSite {
  site: Site;
  risk: Schemas["SiteRisk"];
}

/** The way from a new site to its first signed plan, by the ends of their addresses. */
const STEPS = ["shifts", "need", "availability", "plans"] as const;

type Step = (typeof STEPS)[number];

export const isNew = ({ risk }: Pick<AtSite, "risk">) => risk.tasks.length === 0;

export const StepNote = ({ at, step, children }: { at: AtSite; step: Step; children: string }) => (
  <Soft>
    {isNew(at) && <strong>{`Step ${STEPS.indexOf(step) + 1} of ${STEPS.length}. `}</strong>}
    {children}
  </Soft>
);

export const saveLabel = (at: AtSite) => (isNew(at) ? "Save and continue" : "Save");

export function finishStep(at: AtSite, step: Step): void {
  if (isNew(at)) go(to`/sites/${at.site.id}/${STEPS[STEPS.indexOf(step) + 1] ?? step}`);
  else {
    toast("Saved.");
    go(to`/sites/${at.site.id}`);
  }
}

export function SiteFrame({
  id,
  tab,
  children,
}: {
  id: string;
  tab: string;
  children: (at: AtSite) => ComponentChildren;
}) {
  const load = async () => {
    const [{ value: site }, risk] = await Promise.all([
      siteDocument(id).read(),
      api.call("get", "/v1/sites/{site}/risk", { path: { site: id } }),
    ]);
    return { site, risk };
  };
  const home = to`/sites/${id}`;
  return (
    <>
      <Heading title={id}>
        <span class="unprinted">
          <LinkButton href={`${home}/invitations`}>Invite workers</LinkButton>
        </span>
      </Heading>
      <Load by={load} every={5}>
        {(at) => (
          <>
            <Tabs
              label="This site"
              current={tab}
              tabs={[
                [home, "Week"],
                [`${home}/rounds`, "Roll call"],
                [`${home}/shifts`, "Shifts"],
                [`${home}/need`, "Need"],
                [`${home}/availability`, "Availability"],
                [`${home}/plans`, "Plans"],
                [`${home}/tasks`, "Tasks"],
                [`${home}/settings`, "Settings"],
                at.site.shadow && [`${home}/shadow`, "Shadow report"],
              ]}
            />
            {children(at)}
          </>
        )}
      </Load>
    </>
  );
}
