import type { Schemas } from "../../common/schema";
import { sum } from "../../common/words";
import { api } from "../account";

export type Job = Schemas["PlanJob"];
export type Result = Schemas["SitePlan"];

export const OBJECTIVES = [
  ["MIN_COST", "Least pay for contracts"],
  ["MIN_TOTAL_COST", "Least total, with backups"],
  ["MAX_QUALITY", "Most quality"],
] as const;

export const aimOf = ({ renews, request }: Job) =>
  renews ? "Renewal" : OBJECTIVES.find(([name]) => name === request.objective)?.[1];
export const isSearching = ({ state }: Job) => state === "QUEUED" || state === "RUNNING";
export const guaranteedIn = ({ tasks }: Result) =>
  `${tasks.filter((task) => task.guaranteed).length} of ${tasks.length}`;

export const periodOf = ({ roster }: Result) => (roster ? "a week" : "a round");
export const expectedPay = ({ roster, tasks, totalCost }: Result) =>
  roster?.expectedPay ?? sum(tasks, (task) => task.pay.mean) + (totalCost?.backupPay ?? 0);

/** The contracts that have the same tasks share one object for them. */
export async function readPlan(plan: string): Promise<Job> {
  const job = await api.call("get", "/v1/plans/{plan}", { path: { plan }, query: { compact: true } });
  const { result, taskSets } = job;
  taskSets?.byContract.forEach((set, place) => {
    const contract = result?.contracts[place];
    if (contract) contract.tasks = taskSets.sets[set] ?? {};
  });
  return job;
}

export const replan = ({ site, request }: Job, changes: Job["request"]) =>
  api.call("post", "/v1/sites/{site}/plans", { path: { site }, body: { ...request, ...changes } });

/** A site's plans, newest first, and the one that was signed last. */
export async function plansAt(site: string): Promise<{ plans: Job[]; signed?: Job }> {
  const plans = await api.list("/v1/sites/{site}/plans", { path: { site } });
  const [signed] = plans
    .filter(({ signedAt }) => signedAt)
    .sort((one, other) => Date.parse(other.signedAt ?? "") - Date.parse(one.signedAt ?? ""));
  return { plans, signed };
}
