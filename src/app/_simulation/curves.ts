import type { ModelInfo } from "@/lib/model/info";
import { DAY, DAYS_PER, instantAt } from "@/lib/scenario/calendar";
import { sickCurve } from "@/lib/scenario/population";
import type { RunResult } from "@/lib/scenario/result";
import type { Scenario } from "@/lib/scenario/schema";
import type { Timeline } from "../_language/use-format";

/** The live run or a saved one. */
export interface Simulation {
  scenario: Scenario;
  model: ModelInfo;
  result: RunResult;
}

// A compartment's curve has its id as its key. These keys cannot be ids.
export const NEW_CASES = "#new";
export const SICK = "#sick";
export const REPORTED = "#reported";

/** Where a run's times lie on the live run's axis: by date if both have one, and otherwise from a common start. */
export function positioner(
  live: Simulation,
  { scenario, model }: Pick<Simulation, "scenario" | "model">,
): (t: number) => number {
  const origin = live.scenario.startDate;
  if (origin) return (t) => instantAt(scenario.startDate ?? origin, model.timeUnit, t);
  return (t) => t * (DAYS_PER[model.timeUnit] / DAYS_PER[live.model.timeUnit]);
}

/** How many time units new cases are added up over: as many as the reported counts are, so that the two compare. */
export function casePeriod({ scenario }: Simulation): number {
  const lengths = scenario.reported?.observations.map(({ from, to }) => to - from).sort((a, b) => a - b) ?? [];
  return Math.max(1, Math.round(lengths[lengths.length >> 1] ?? 1));
}

/** New cases in the `period` that ends at each time. */
function newCases({ result }: Simulation, period: number): (number | null)[] {
  const total = result.cumulativeCases ?? result.cumulativeInfections;
  const window = Math.max(1, Math.round(period));
  return total.map((value, t) => (t < window ? null : (Math.max(0, value - total[t - window]!) * period) / window));
}

export type Point = [x: number, y: number | null];

function reportedPoints(live: Simulation): Point[] {
  const { scenario, model } = live;
  const at = positioner(live, {
    model,
    scenario: { ...scenario, startDate: scenario.reported?.startDate ?? scenario.startDate },
  });
  return (scenario.reported?.observations ?? []).map(({ to, value }) => [at(to), value]);
}

/** The points of one curve of `run`, or nothing if its model has no such curve. */
export function pointsOf(
  live: Simulation,
  run: Simulation,
  key: string,
  perHundredThousand: boolean,
): Point[] | undefined {
  const { model, result } = run;
  const factor = perHundredThousand ? 1e5 / result.summary.population : 1;
  const scaled = (points: Point[]): Point[] =>
    points.map(([x, y]) => [x, y === null || !Number.isFinite(factor) ? null : y * factor]);
  if (key === REPORTED) return run === live ? scaled(reportedPoints(live)) : undefined;

  const period = casePeriod(live) * (DAYS_PER[live.model.timeUnit] / DAYS_PER[model.timeUnit]);
  const known = model.compartments.some(({ id }) => id === key);
  const values =
    key === NEW_CASES
      ? newCases(run, period)
      : key === SICK
        ? sickCurve(model, result)
        : known
          ? result.series[key]
          : undefined;
  const at = positioner(live, run);
  return values && scaled(values.map((value, t) => [at(t), value]));
}

/** The first and last day of the period of new cases that ends at `x`, on an axis of dates in days. */
export function periodDates(x: number, days: number): [number, number] {
  return [x - days * DAY, x - DAY];
}

export function timelineOf({ scenario, model }: Simulation): Timeline {
  return { unit: model.timeUnit, startDate: scenario.startDate };
}
