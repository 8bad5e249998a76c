// What the report shows of `crewcast backtest --json`.
import type { Schemas } from "../common/schema";

export interface Moment {
  startsAt: string;
  coverage: number;
  paid: number;
  promises: number;
  promisedShortfalls: number;
  shortfalls: number;
}

export interface Outcome {
  rounds: number;
  taskRounds: number;
  coverage: number;
  costPerRound: number;
  offersSent: number;
  meanDecisionMillis: number;
  promisedShortfallRisk: number | null;
  observedShortfallRisk: number | null;
  timeline: Moment[];
  offerTally: Schemas["OfferTally"];
}

export interface Backtest {
  campaign: string;
  from: string;
  fromTables: string;
  simulated: string;
  renewals: number;
  policies: Record<"HYBRID" | "CONTRACTS_ONLY", Outcome>;
  shortages: { site: string; from: string; shortage: string }[];
  totalCosts: { site: string; from: string; totalCost: Schemas["TotalCost"] }[];
  shifts: {
    site: string;
    shift: string;
    day: string;
    taskRounds: number;
    shortfalls: number;
    promisedShortfallRisk: number;
  }[];
}
