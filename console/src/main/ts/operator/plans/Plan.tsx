import { toast } from "../../common/dialogs";
import { type Figure, Figures, Heading } from "../../common/layout";
import { change } from "../../common/resource";
import { date } from "../../common/time";
import { Action, Card, Notice, Soft } from "../../common/ui";
import { money, NONE, number, percent } from "../../common/words";
import { api } from "../account";
import { go, to } from "../address";
import { siteCalled, timeAt } from "../catalogue";
import { Load } from "../load";
import { inPlainWords } from "../names";
import { SiteLink, State } from "../parts";
import { Backtest, Levels, TaskOutlooks, TotalCost } from "./Evidence";
import { aimOf, expectedPay, guaranteedIn, isSearching, type Job, periodOf, type Result, readPlan } from "./job";
import { Changes, CrewTable, LeftOut, PlanWeek } from "./PlanCrew";
import { useWishes, type Wishes, WishesCard } from "./Wishes";

/** A draft is watched too, since a renewal may be signed by itself, and any draft by someone else. */
const paceOf = (job: Job) => (isSearching(job) ? 0.3 : job.state !== "READY" ? 60 : job.renews ? 2 : 10);

export const Plan = ({ id }: { id: string }) => (
  <Load by={() => readPlan(id)} every={paceOf}>
    {(job) => <View job={job} />}
  </Load>
);

function View({ job }: { job: Job }) {
  const { id, site, state, result, renews, progress } = job;
  const wishes = useWishes(job);
  const path = { plan: id };
  const sign = async () => {
    await api.call("post", "/v1/plans/{plan}/sign", { path, query: { compact: true } });
    toast(`Signed. The contracts hold from ${result?.until && result.from ? date(result.from) : "the next round"}.`);
    go(to`/sites/${site}`);
  };
  const discard = async () => {
    await api.call("delete", "/v1/plans/{plan}", { path });
    go(to`/sites/${site}/plans`);
  };
  const term =
    result?.from && result.until && ` · new contracts run from ${date(result.from)} to ${date(result.until)}`;
  return (
    <>
      <Heading
        title={renews ? "Renewal" : "Plan"}
        note={
          <>
            <SiteLink id={site} /> · {!renews && `${aimOf(job)} · `}made {timeAt(site, job.createdAt)}
            {term}
          </>
        }
      >
        <State of={state} />
        {isSearching(job) && (
          <Action does={() => change(api.call("post", "/v1/plans/{plan}/stop", { path }))}>
            Stop and keep the best
          </Action>
        )}
        {state !== "SIGNED" && <Action does={discard}>Discard</Action>}
        {state === "READY" && wishes.unplanned && (
          <button type="button" disabled>
            Sign contracts
          </button>
        )}
        {wishes.unplanned && (
          <Action does={wishes.planAgain} primary>
            Plan again
          </Action>
        )}
        {state === "READY" && !wishes.unplanned && (
          <Action does={sign} primary>
            Sign contracts
          </Action>
        )}
      </Heading>
      {wishes.unplanned && (
        <Notice tone="warn">
          This draft does not have your latest pins and exclusions, so it cannot be signed. Plan again first.
        </Notice>
      )}
      {job.failure && <Notice tone="bad">{inPlainWords(job.failure)}</Notice>}
      {state === "FAILED" && !renews && <WishesCard job={job} wishes={wishes} />}
      {isSearching(job) && (
        <Card>
          <progress aria-label="Searching" />
          <Soft>
            {job.place ? waitingIn(job.place) : "Estimating attendance, and searching for crews."}
            {progress?.objective != null &&
              ` The best so far is ${number(progress.objective)}, and none can beat ${number(progress.bound)}.`}
          </Soft>
        </Card>
      )}
      {result && <Draft job={job} result={result} wishes={state === "READY" && !renews ? wishes : undefined} />}
    </>
  );
}

const waitingIn = (place: number) =>
  place === 1 ? "This plan is next in the queue." : `This plan is number ${place} in the queue.`;

function proofOf({ totalCost, objective, bound }: Result): Figure {
  if (totalCost) return ["Coverage", percent(totalCost.coverage), "with backup hiring"];
  const gap = bound === null || !objective ? null : Math.abs(objective - bound) / objective;
  return [
    "From the best possible",
    gap === null ? NONE : gap < 1e-9 ? "Optimal" : `≤ ${percent(Math.max(gap, 0.001))}`,
  ];
}

/** With wishes, it can still be changed. */
function Draft({ job, result, wishes }: { job: Job; result: Result; wishes?: Wishes }) {
  const currency = siteCalled(job.site)?.currency ?? "";
  const { roster, totalCost, notes, worstWeekday } = result;
  const remedies = new Set(roster?.shifts.map(({ remedy }) => remedy));
  const isWarning = (note: string) =>
    note === worstWeekday?.warning || [...remedies].some((remedy) => remedy && note.includes(remedy));
  return (
    <>
      <Figures
        of={[
          roster
            ? ["Shifts on track", `${roster.shifts.filter(({ cause }) => !cause).length} of ${roster.shifts.length}`]
            : ["Tasks guaranteed", guaranteedIn(result)],
          ["Contracts", number(result.contracts.length)],
          [`Expected pay ${periodOf(result)}`, money(expectedPay(result), currency)],
          proofOf(result),
        ]}
      />
      {!roster && result.tasks.every(({ guaranteed }) => !guaranteed) && (
        <Notice tone="warn">
          No task can be guaranteed at its risk. Compare levels below for what can be promised, or lower the need.
        </Notice>
      )}
      {job.request.maxShortfallRisk != null && (
        <Notice tone="warn">
          Planned for a risk of {percent(job.request.maxShortfallRisk)}, in place of each task's own limit.
        </Notice>
      )}
      {result.renewal?.shortage && <Notice tone="bad">{inPlainWords(result.renewal.shortage, currency)}</Notice>}
      {notes.map((note) => (
        <Notice key={note} tone={isWarning(note) ? "warn" : "live"}>
          {inPlainWords(note, currency)}
        </Notice>
      ))}
      {roster && <PlanWeek job={job} result={result} roster={roster} />}
      <Changes result={result} />
      {totalCost && <TotalCost total={totalCost} currency={currency} />}
      <CrewTable result={result} currency={currency} wishes={wishes} />
      {roster && roster.passedOver.length > 0 && <LeftOut workers={roster.passedOver} wishes={wishes} />}
      {wishes && <WishesCard job={job} wishes={wishes} />}
      <TaskOutlooks site={job.site} result={result} currency={currency} />
      {wishes && <Levels job={job} currency={currency} />}
      {wishes && <Backtest plan={job.id} />}
    </>
  );
}
