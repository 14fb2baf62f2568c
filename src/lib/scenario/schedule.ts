import { parameterIndex } from "../model/compile";
import type { ModelInfo } from "../model/info";
import { checkRange, InputError } from "../problems/problem";
import type { Segment } from "../solver/integrate";
import type { Scenario } from "./schema";
import { extremeFactor } from "./season";

/** Room for rounding, as when a share of 0.8 is raised by a quarter. */
const SLACK = 1e-12;

export function seasonalParameters({ seasonality }: Scenario, info: ModelInfo): number[] {
  return seasonality.map(({ parameter }, index) => parameterIndex(info, parameter, `seasonality.${index}.parameter`));
}

/**
 * Cuts the horizon wherever an intervention starts or ends, so that the solver cannot step over one, and gives the
 * constants of each piece. Refuses interventions and seasons that take a parameter out of its admissible range.
 */
export function schedule(scenario: Scenario, info: ModelInfo, base: readonly number[]): Segment[] {
  const { interventions, seasonality, horizon } = scenario;
  const targets = interventions.map(({ parameter, set }, index) => {
    const target = parameterIndex(info, parameter, `interventions.${index}.parameter`);
    const { min, max } = info.parameters[target]!;
    if (set !== undefined) checkRange(set, `interventions.${index}.set`, min, max);
    return target;
  });
  const seasonal = seasonalParameters(scenario, info);
  const seasonConstants = seasonality.flatMap(({ amplitude, period, peak }) => [
    amplitude,
    (2 * Math.PI) / period,
    peak,
  ]);
  const cuts = interventions.flatMap(({ from, to }) => [from, to ?? horizon]).filter((t) => t > 0 && t < horizon);
  const ends = [...new Set([...cuts, horizon])].sort((a, b) => a - b);

  const keepInRange = (target: number, value: number, path: string): number => {
    const { id, min, max = Number.MAX_VALUE } = info.parameters[target]!;
    const limit = Math.min(max, Math.max(min, value));
    if (Math.abs(value - limit) <= Math.abs(limit) * SLACK) return limit;
    throw new InputError("leavesRange", path, { name: id, value, limit });
  };

  return ends.map((until, piece) => {
    const start = ends[piece - 1] ?? 0;
    const values = base.slice();
    const changedBy = new Map<number, number>();
    interventions.forEach(({ from, to = Infinity, multiply, set }, index) => {
      if (start < from || start >= to) return;
      values[targets[index]!] = set ?? values[targets[index]!]! * multiply!;
      changedBy.set(targets[index]!, index);
    });
    for (const [target, index] of changedBy)
      values[target] = keepInRange(target, values[target]!, `interventions.${index}.multiply`);
    for (const side of seasonal.length > 0 ? ([1, -1] as const) : []) {
      const extremes = values.slice();
      seasonal.forEach((target, index) => {
        extremes[target]! *= extremeFactor(seasonality[index]!, start, until, side);
        keepInRange(target, extremes[target]!, `seasonality.${index}.amplitude`);
      });
    }
    return { until, constants: values.concat(seasonConstants) };
  });
}
