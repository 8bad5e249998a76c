// What needs attention at a site, each with what to do about it.
import type { Schemas } from "../../common/schema";
import { day } from "../../common/time";
import { Notice, type Parent, type Tone } from "../../common/ui";
import { count } from "../../common/words";
import { api } from "../account";
import { to } from "../address";
import { siteCalled, timeAt } from "../catalogue";
import { useExtra } from "../load";
import { inPlainWords } from "../names";
import { type AtSite, isNew } from "../site/SiteFrame";
import { addressOf, comingRounds, inASentence, verdictOn } from "./risk";

/** The end of a site's alert, which names the first round at risk. The console says that from the roster, with a way to mend it. */
const ROUND_WARNING = / ?\b[A-Z]{3} \d{4}-\d\d-\d\d .* is at risk: .*$/;

/** What is wrong with the signed plan, if anything is. Its worst weekday is left out, since the week shows each round as it is now mended. */
export function troubleWith({ site, alert, drifted, tasks }: Schemas["SiteRisk"]): string | null {
  const weak = tasks.filter(({ guaranteed }) => !guaranteed).length;
  return (
    inPlainWords(alert?.replace(ROUND_WARNING, "") ?? "", siteCalled(site)?.currency) ||
    (drifted && "Rounds have fallen short more often than the plan promised.") ||
    (weak > 0 ? `The signed plan is over its limit on the risk for ${count(weak, "task")}.` : null)
  );
}

/** Such a plan means the booked workers to be too few, so its rounds raise no warning. */
export const countsOnBackups = ({ tasks }: Schemas["SiteRisk"]) => tasks.some(({ withBackups }) => withBackups);

const Advice = ({ tone, href, step, children }: Parent & { tone: Tone; href: string; step: string }) => (
  <Notice tone={tone}>
    {children} <a href={href}>{step}</a>
  </Notice>
);

export function Warnings({ site, risk }: AtSite) {
  const path = { site: site.id };
  const planned = !isNew({ risk });
  const watched = planned && !countsOnBackups(risk);
  const coming = useExtra(async () => (watched ? comingRounds(site) : []), 10) ?? [];
  const tasks = useExtra(() => api.call("get", "/v1/sites/{site}/tasks", { path, query: { limit: 1 } }));
  const rounds = useExtra(() => api.call("get", "/v1/sites/{site}/rounds", { path, query: { limit: 10 } }), 5);
  const plans = to`/sites/${site.id}/plans`;

  const [first, ...later] = coming.filter(({ atRisk }) => atRisk);
  const trouble = troubleWith(risk);
  return (
    <div class="stack warnings unprinted">
      {rounds?.items
        .filter(({ deadline }) => deadline !== null)
        .map(({ id, startsAt }) => (
          <Advice key={id} tone="live" href={to`/rounds/${id}`} step="Take the roll call">
            The round of {timeAt(site.id, startsAt)} is open.
          </Advice>
        ))}
      {tasks &&
        !planned &&
        (tasks.items.length === 0 ? (
          <Advice tone="warn" href={to`/sites/${site.id}/shifts`} step="Set up the week">
            This site has no work yet.
          </Advice>
        ) : (
          <Advice tone="bad" href={plans} step="Make a plan">
            This site has no crew, since no plan is signed.
          </Advice>
        ))}
      {first && (
        <Advice tone={verdictOn(first).tone} href={addressOf(site.id, first)} step="Find people">
          {inASentence(first)} That is on {day(first.localStartsAt)}.
          {later.length > 0 && ` Later rounds at risk: ${later.length}.`}
        </Advice>
      )}
      {trouble && (
        <Advice tone="warn" href={plans} step="Plan again">
          {trouble}
        </Advice>
      )}
      {risk.proposal && (
        <Advice tone="live" href={to`/plans/${risk.proposal}`} step="See who joins and who lapses">
          A renewal is drafted.
        </Advice>
      )}
      {countsOnBackups(risk) && (
        <Notice tone="live">
          This site's plan counts on backup offers. The risks below are for the booked workers alone.
        </Notice>
      )}
      {site.shadow && (
        <Advice tone="live" href={to`/sites/${site.id}/shadow`} step="See the report">
          This is a shadow site. Crewcast decides as usual, but tells no worker and pays nobody.
        </Advice>
      )}
    </div>
  );
}
