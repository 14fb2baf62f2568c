import { range, sum } from "../numeric/vector";
import { checkRange, InputError } from "../problems/problem";
import { DAY, DAYS_PER, instantAt } from "../scenario/calendar";
import type { Resolved } from "../scenario/resolve";
import { curveBands, type BandOptions, type CurveBands } from "./bands";
import { CURVES, Figures, Runner, type Outcomes } from "./course";
import { designFor, type UncertaintyNote } from "./design";
import { SOLVER_NOISE } from "./influence";
import { repeat, type DrawCount } from "./repeat";
import { UNCERTAINTY_LIMITS, type Uncertainty } from "./schema";
import { CurveStore, spreadOf, thinned, type Spread } from "./spread";

/** The baseline's figure less the plan's, draw by draw. */
export interface Gain extends Spread {
  /** The shares of draws in which the plan has fewer, and more. In the rest they are level. */
  better: number;
  worse: number;
  /** As a share of the baseline's figure. Null if that is 0 in some draw. */
  relative: Spread | null;
}

export interface PairedPlan {
  /** The uncertain targets that this plan lacks, as when its model names them otherwise. They do not vary in it. */
  missing: string[];
  outcomes: Outcomes;
  casesAverted: Gain;
  /** Null unless both models have deaths. */
  deathsAverted: Gain | null;
  peakReduction: Gain;
  /** Null without a capacity. */
  timeAboveCapacityAverted: Gain | null;
  /** The baseline's curves less the plan's. */
  averted: CurveBands;
}

export interface PairedBands {
  /** A draw that fails on one side is left out on all. */
  draws: DrawCount;
  notes: UncertaintyNote[];
  /** On the baseline's clock, as peak times are. */
  times: number[];
  baseline: Outcomes;
  plans: PairedPlan[];
}

export interface PairedOptions extends BandOptions<PairedBands> {
  /** On the baseline's clock. By default, the whole times that all sides cover. */
  window?: { from: number; to: number };
  /** When each plan starts, on the baseline's clock. By default from the start dates, or 0 where one is missing. */
  offsets?: readonly number[];
  /** The scenario that the uncertainty was written for, if that is not the baseline. */
  owner?: Resolved;
}

function startOf({ scenario: { startDate } }: Resolved, { scenario, info: { timeUnit } }: Resolved): number {
  if (!startDate || !scenario.startDate) return 0;
  const offset = (Date.parse(startDate) - Date.parse(scenario.startDate)) / DAY / DAYS_PER[timeUnit];
  // Months differ in length, and a whole number of them is still a whole number.
  return instantAt(scenario.startDate, timeUnit, Math.round(offset)) === Date.parse(startDate)
    ? Math.round(offset)
    : offset;
}

function gain(baseline: readonly number[], plan: readonly number[]): Gain | null {
  if (baseline.length === 0 || plan.length === 0) return null;
  const gains = baseline.map((value, i) => value - plan[i]!);
  const share = (side: number): number =>
    gains.filter((value, i) => side * value > SOLVER_NOISE * Math.max(baseline[i]!, plan[i]!)).length / gains.length;
  const relative = gains.map((value, i) => value / baseline[i]!);
  return {
    ...spreadOf(gains),
    better: share(1),
    worse: share(-1),
    relative: relative.every(Number.isFinite) ? spreadOf(relative) : null,
  };
}

/** Compares plans with a baseline on the same draws, so that what they share cancels. */
export function pairedBands(
  baseline: Resolved,
  plans: readonly Resolved[],
  uncertainty: Uncertainty,
  options: PairedOptions = {},
): PairedBands {
  const { capacity, owner = baseline } = options;
  if (plans.length === 0) throw new InputError("tooFew", "plans", { limit: 1 });
  if (plans.length > UNCERTAINTY_LIMITS.plans)
    throw new InputError("tooMany", "plans", { limit: UNCERTAINTY_LIMITS.plans });
  if (capacity !== undefined) checkRange(capacity, "capacity", 0);
  const otherUnit = plans.findIndex(({ info }) => info.timeUnit !== baseline.info.timeUnit);
  if (otherUnit >= 0) throw new InputError("pairedUnits", `plans.${otherUnit}`);

  const all = [baseline, ...plans];
  const starts = [0, ...plans.map((plan, i) => options.offsets?.[i] ?? startOf(plan, baseline))];
  const first = Math.max(...starts);
  const last = Math.min(...all.map(({ scenario }, i) => starts[i]! + scenario.horizon));
  const { from, to } = options.window ?? { from: Math.ceil(first), to: last };
  if (!(from >= first - 1e-9 && to <= last + 1e-9 && to - from >= 1)) throw new InputError("pairedWindow", "window");
  const times = range(Math.floor(to - from + 1e-9) + 1).map((i) => from + i);

  const { notes, sides } = designFor(uncertainty, all, [owner, ...all]);
  const runners = all.map((side, i) => {
    const own = times.map((t) => Math.min(side.scenario.horizon, Math.max(0, t - starts[i]!)));
    return new Runner(side, own);
  });
  const figures = all.map(() => new Figures(times, capacity));
  const kept = thinned(times.length - 1, CURVES.length * plans.length * uncertainty.draws);
  const stores = plans.map((_, i) =>
    CURVES.filter((name) => name !== "deaths" || (runners[0]!.hasDeaths && runners[i + 1]!.hasDeaths)).map(
      () => new CurveStore(kept, uncertainty.draws),
    ),
  );

  const draw = (index: number): void => {
    const courses = runners.map((runner, i) => runner.run(sides[i]!.drawn(index)));
    courses.forEach((course, i) => figures[i]!.add(course));
    stores.forEach((own, i) =>
      own.forEach((store, k) => {
        const plan = courses[i + 1]![CURVES[k]!];
        store.add(courses[0]![CURVES[k]!].map((value, t) => value - plan[t]!));
      }),
    );
  };
  const [base, ...others] = figures as [Figures, ...Figures[]];
  const result = (draws: DrawCount): PairedBands => ({
    draws,
    notes,
    times: kept.map((i) => times[i]!),
    baseline: base.outcomes(),
    plans: others.map((own, i) => ({
      missing: sides[i + 1]!.missing,
      outcomes: own.outcomes(),
      casesAverted: gain(base.cases, own.cases)!,
      deathsAverted: gain(base.deaths, own.deaths),
      peakReduction: gain(base.peak, own.peak)!,
      timeAboveCapacityAverted: gain(base.aboveCapacity, own.aboveCapacity),
      averted: curveBands(stores[i]!),
    })),
  });
  const spent = (): number => sum(runners.map(({ work }) => work)) / (all.length * UNCERTAINTY_LIMITS.work);
  return repeat({ wanted: uncertainty.draws, draw, spent, result }, options);
}
