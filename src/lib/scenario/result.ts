import { basicReproduction, OperatingPoint, type Reproduction } from "../analysis/reproduction";
import { indexOfMax } from "../numeric/vector";
import type { Tally } from "../solver/system";
import { livingPopulation, sickCurve } from "./population";
import { byId, type Resolved } from "./resolve";
import { outputTimes, solve, type Curves } from "./simulate";

/** The headline figures of a run. */
export interface Summary {
  /** Alive at the start: the base of every rate per 100,000. */
  population: number;
  /** The most people sick at any whole time. */
  peak: { time: number; sick: number };
  sickAtEnd: number;
  cases: number;
  /** Null for a model with no flow marked as deaths from the disease. */
  deaths: number | null;
}

export type RunResult = Curves &
  Reproduction & {
    /** Only where it differs from `cumulativeInfections`, which also counts those of mosquitoes and the like. */
    cumulativeCases?: number[];
    summary: Summary;
  };

/** The running totals that a model has. */
export function talliesOf({ info, model }: Resolved): Tally[] {
  const tallies: Tally[] = ["infections"];
  if (model.flows.some(({ infection, to }) => infection && info.compartments[to]?.people === false))
    tallies.push("cases");
  if (model.flows.some((flow) => flow.death)) tallies.push("deaths");
  return tallies;
}

export function peakOf(sick: readonly number[]): Summary["peak"] {
  const highest = sick[indexOfMax(sick)]!;
  // On a level curve, rounding alone would pick the day of the peak.
  return { time: sick.findIndex((value) => value >= highest * (1 - 1e-7)), sick: highest };
}

export function runScenario(resolved: Resolved, deadline?: number): RunResult {
  const { info } = resolved;
  const tallies = talliesOf(resolved);
  const times = outputTimes(resolved);
  const columns = solve(resolved, { times, tallies, deadline });
  const total = (tally: Tally): number[] | undefined =>
    tallies.includes(tally) ? columns[info.compartments.length + tallies.indexOf(tally)] : undefined;
  const curves = { times, series: byId(info.compartments, columns), cumulativeInfections: total("infections")! };
  const cumulativeCases = total("cases");

  const sick = sickCurve(info, curves);
  const summary = {
    population: livingPopulation(info, resolved.initial),
    peak: peakOf(sick),
    sickAtEnd: sick.at(-1)!,
    cases: (cumulativeCases ?? curves.cumulativeInfections).at(-1)!,
    deaths: total("deaths")?.at(-1) ?? null,
  };
  return {
    ...curves,
    ...basicReproduction(OperatingPoint.of(resolved)),
    ...(cumulativeCases && { cumulativeCases }),
    summary,
  };
}
