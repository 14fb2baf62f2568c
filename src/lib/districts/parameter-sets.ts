import { indicesWhere } from "../numeric/vector";
import { adjust, changesFor } from "../scenario/adjust";
import { DAY, DAYS_PER } from "../scenario/calendar";
import { applyChanges, type Change } from "../scenario/changes";
import { livingPopulation, sickCurve } from "../scenario/population";
import { districtScenario } from "../scenario/presets";
import { resolveScenario } from "../scenario/resolve";
import { runScenario, type Summary } from "../scenario/result";
import type { Scenario } from "../scenario/schema";

export type Origin =
  { kind: "preset" } | { kind: "person"; name: string } | { kind: "fit" | "undetermined"; estimateId: string };

/** A model's values for a district of this size, before any fit. */
export function districtPreset(
  { model, modelSource }: Pick<Scenario, "model" | "modelSource">,
  population: number,
): Scenario {
  if (typeof model === "string") return districtScenario(model, population);
  const resolved = resolveScenario({ model, modelSource, horizon: 365, basis: "illustrative" });
  return adjust(resolved, { kind: "population", value: population }).scenario;
}

/** The set's joint uncertainty takes the place of the scenario's, less the part about interventions that stay behind. */
function jointChanges(scenario: Scenario, set: Scenario): Change[] {
  const path = "uncertainty.joint";
  const joint = set.uncertainty?.joint;
  const kept = indicesWhere(joint?.columns ?? [], ({ target }) => !target.startsWith("interventions."));
  if (!joint || kept.length === 0) return scenario.uncertainty?.joint ? [{ path, value: null }] : [];
  const columns = kept.map((j) => joint.columns[j]);
  return [{ path, value: { ...joint, columns, points: joint.points.map((point) => kept.map((j) => point[j])) } }];
}

/** Puts a district's parameters, initial state and seasons into a scenario. Its interventions, the plan under test, stay. */
export function changesToApply(scenario: Scenario, set: Scenario, district: string): Change[] {
  const [target, source] = [resolveScenario(scenario), resolveScenario(set)];
  const resized = changesFor(target, { kind: "population", value: livingPopulation(source.info, source.initial) });
  // A season keeps its place in the calendar.
  const days =
    scenario.startDate && set.startDate ? (Date.parse(set.startDate) - Date.parse(scenario.startDate)) / DAY : 0;
  const seasons = set.seasonality.map((season) => {
    const peak = (season.peak + days / DAYS_PER[source.info.timeUnit]) % season.period;
    return { ...season, peak: peak < 0 ? peak + season.period : peak };
  });
  return [
    ...resized.filter(({ path }) => path.startsWith("interventions.") || path.startsWith("uncertainty.")),
    ...jointChanges(scenario, set),
    { path: "parameters", value: set.parameters },
    { path: "initial", value: set.initial },
    ...(seasons.length > 0 ? [{ path: "seasonality", value: seasons }] : []),
    { path: "basis", value: set.basis ?? null },
    { path: "district", value: district },
    // Counts and a description of another place would mislead beside this one's curves.
    ...(scenario.district === district ? [] : ["reported", "description"].map((path) => ({ path, value: null }))),
  ];
}

export interface DistrictRun {
  r0: number | null;
  summary: Summary;
  /** Time, and the sick per 100,000. */
  curve: [number, number][];
}

const CURVE_POINTS = 200;

export function runInDistrict(scenario: Scenario, set: Scenario, deadline: number): DistrictRun {
  const changes = changesToApply(scenario, set, "District").filter(({ path }) => !path.startsWith("uncertainty."));
  const resolved = resolveScenario(applyChanges({ name: "", scenario }, changes).scenario);
  const result = runScenario(resolved, deadline);
  const { r0, summary } = result;
  const stride = Math.ceil(result.times.length / CURVE_POINTS);
  const curve = sickCurve(resolved.info, result).flatMap((sick, t): [number, number][] =>
    t % stride === 0 || t === summary.peak.time ? [[t, (1e5 * sick) / summary.population]] : [],
  );
  return { r0, summary, curve };
}
