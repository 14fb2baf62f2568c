import { sum } from "../numeric/vector";
import type { Intervention, Scenario } from "../scenario/schema";

export interface Spending {
  /** Null where no intervention has a cost. */
  total: number | null;
  /** The interventions with no cost, each as a text that is the same for equal ones. */
  uncosted: string[];
}

const isCosted = ({ cost, costPerTime }: Intervention): boolean => cost !== undefined || costPerTime !== undefined;

/**
 * What a scenario spends in a period of its own time. A one-off cost counts in full once its intervention has been in
 * force in the run; a running cost counts for the time in force within the period, ramp included. Nothing is discounted.
 */
export function spending({ interventions }: Scenario, start: number, end: number): Spending {
  const timeInForce = ({ from, to = Infinity }: Intervention, since: number): number =>
    Math.max(0, Math.min(to, end) - Math.max(from, since));
  const begun = interventions.filter((one) => timeInForce(one, 0) > 0);
  const costs = begun.map((one) => (one.cost ?? 0) + (one.costPerTime ?? 0) * timeInForce(one, start));
  return {
    total: interventions.some(isCosted) ? sum(costs) : null,
    uncosted: begun
      .filter((one) => !isCosted(one))
      .map(({ parameter, from, to = end, ramp = 0, multiply, set }) =>
        [parameter, from - start, Math.min(to, end) - start, ramp, multiply, set].join(),
      )
      .sort(),
  };
}

/** Only `priced` has a cost per case. `noDearer` averts cases at no extra cost. */
export type CostVerdict = "noCosts" | "partlyCosted" | "otherPopulation" | "nothingAverted" | "noDearer" | "priced";

export interface CostDifference {
  costVerdict: CostVerdict;
  extraCost: number | null;
  costPerCaseAverted: number | null;
}

export function costDifference(baseline: Spending, plan: Spending, averted: number, scaled: boolean): CostDifference {
  const without = (costVerdict: CostVerdict, extraCost: number | null = null): CostDifference => ({
    costVerdict,
    extraCost,
    costPerCaseAverted: null,
  });
  if (baseline.total === null && plan.total === null) return without("noCosts");
  if (scaled) return without("otherPopulation");
  // What both sides do alike cancels, whatever it costs.
  if (baseline.uncosted.join(";") !== plan.uncosted.join(";")) return without("partlyCosted");
  const extraCost = (plan.total ?? 0) - (baseline.total ?? 0);
  if (averted <= 0) return without("nothingAverted", extraCost);
  if (extraCost <= 0) return without("noDearer", extraCost);
  return { costVerdict: "priced", extraCost, costPerCaseAverted: extraCost / averted };
}
