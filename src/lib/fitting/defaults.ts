import { z } from "zod";
import { OperatingPoint } from "../analysis/reproduction";
import { leavesOf } from "../expression/graph";
import { roundTo } from "../language/numbers";
import { builtinModel } from "../model/builtin";
import type { Model } from "../model/schema";
import type { TimeUnit } from "../model/time-units";
import { findRoot } from "../numeric/roots";
import { sum, sumAt } from "../numeric/vector";
import { check } from "../problems/check";
import { attempt, InputError } from "../problems/problem";
import { changesFor, type Adjustment } from "../scenario/adjust";
import { DAY, DAYS_PER, instantAt } from "../scenario/calendar";
import { applyChanges } from "../scenario/changes";
import { presetScenario } from "../scenario/presets";
import { byId, resolveScenario, type Resolved } from "../scenario/resolve";
import type { Scenario } from "../scenario/schema";
import { solve } from "../scenario/simulate";
import { dailyRate, looksEndemic, passedPeak, seasonalPeak, spanOf, YEAR, type Count } from "./pattern";
import { resolveFit } from "./problem";
import { FIT_LIMITS, type FitInput } from "./schema";
import { ownKey } from "./targets";
import { clamp } from "./unknowns";

export interface DefaultFitOptions {
  model: string | Model;
  population: number;
  periods: { start: string; end: string; value: number | null }[];
}

const optionsSchema = z.object({
  population: z.number().min(1).max(1e12),
  periods: z
    .array(z.object({ start: z.iso.date(), end: z.iso.date(), value: z.number().nullable() }))
    .min(1)
    .max(FIT_LIMITS.observations),
});

const OUTBREAK_R0 = { min: 0.1, guess: 1.8, max: 20 };
const ENDEMIC_R0 = { min: 1.001, guess: 1.6, max: 6 };
/** For steady counts in a model that has no endemic state to hold them. */
const LINGERING_R0 = { min: 0.5, guess: 1.05, max: 3 };

type Plan = Pick<FitInput, "scenario" | "estimate" | "start" | "reporting">;

interface Setting {
  resolved: Resolved;
  /** The index of the parameter that sets transmission. */
  contact: number;
  population: number;
  counts: Count[];
  /** Days in the model's time unit. */
  unit: number;
}

/** The inverse of `instantAt`. Months differ in length, so it takes a few corrections. */
function timeOf(startDate: string, unit: TimeUnit, instant: number): number {
  let t = 0;
  for (let round = 0; round < 12; round++) t += (instant - instantAt(startDate, unit, t)) / (DAYS_PER[unit] * DAY);
  return roundTo(t, 9);
}

function adjust(resolved: Resolved, adjustment: Adjustment): Resolved {
  const changes = changesFor(resolved, adjustment);
  return resolveScenario(applyChanges({ name: "", scenario: resolved.scenario }, changes).scenario);
}

/** The model at the district's size, before the disease arrives. */
function district(model: string | Model, population: number): Resolved {
  const preset = typeof model === "string" && builtinModel(model).presets.find(({ id }) => id.endsWith("-district"));
  const given = resolveScenario(preset ? presetScenario(model, preset.id) : { model, horizon: 1 });
  const { field, diseaseFree, susceptible } = OperatingPoint.of(given);
  const { active } = field.structure;
  const size = field.proportions ? sumAt(susceptible, active) : 1;
  const state = diseaseFree && sum(diseaseFree) > 0 ? diseaseFree.map((value) => value * size) : susceptible;
  const healthy = resolveScenario({ ...given.scenario, initial: byId(given.info.compartments, state) });
  return adjust(healthy, { kind: "population", value: population });
}

function contactOf({ model, info }: Resolved): number {
  const rates = model.flows.filter(({ infection }) => infection).map(({ rate }) => rate);
  const marked = info.parameters.findIndex(({ contact }) => contact);
  const index = marked >= 0 ? marked : [...leavesOf(rates, "parameter")][0];
  if (rates.length === 0) throw new InputError("noCasesInModel", "model");
  if (index === undefined) throw new InputError("noContactRate", "model");
  return index;
}

/** The contact rates that give three values of R0, or else a wide range around the model's own. */
function contactRange({ resolved, contact }: Setting, r0: typeof OUTBREAK_R0): typeof OUTBREAK_R0 {
  const { min, max = Infinity } = resolved.info.parameters[contact]!;
  const given = resolved.parameters[contact] || 1;
  const point = OperatingPoint.of(resolved);
  const rateFor = (goal: number, fallback: number): number => {
    const miss = (logFactor: number): number => Math.log(point.with(contact, given * Math.exp(logFactor)).r0 / goal);
    const [below, above] = [miss(-25), miss(25)];
    const factor = below < 0 && above > 0 ? Math.exp(findRoot(miss, -25, below, 25, above)) : fallback;
    return clamp(roundTo(given * factor, 6), min, max);
  };
  const [low, high] = [rateFor(r0.min, 0.01), rateFor(r0.max, 100)];
  const bounds = low < high ? { min: low, max: high } : { min, max: Math.min(max, 100 * Math.abs(given)) };
  return { ...bounds, guess: clamp(rateFor(r0.guess, 1), bounds.min, bounds.max) };
}

function withSeason(plan: Plan, { resolved, contact, counts, unit }: Setting): Plan {
  // Yearly totals hold no trace of a season, and part of a year cannot tell one from a trend.
  const coarse = counts.some(({ from, to }) => to - from > YEAR / 3);
  if (coarse || spanOf(counts) < 0.9 * YEAR || counts.length < 8) return plan;
  const period = YEAR / unit;
  const season = {
    id: "season",
    label: { en: "Yearly season", id: "Musim tahunan" },
    parameter: resolved.info.parameters[contact]!.id,
    amplitude: 0.05,
    period,
    peak: roundTo(seasonalPeak(counts) / unit, 3),
  };
  const { max = Infinity } = resolved.info.parameters[contact]!;
  if (plan.scenario.parameters[season.parameter]! * (1 + season.amplitude) > max) season.amplitude = 0;
  return {
    ...plan,
    scenario: { ...plan.scenario, seasonality: [season] },
    estimate: {
      ...plan.estimate,
      "seasonality.0.amplitude": { min: 0, max: 0.5 },
      "seasonality.0.peak": { min: 0, max: period },
    },
  };
}

/** Nothing if the model has no endemic state, or none with as many infections as there are reported cases. */
function endemicPlan(setting: Setting): Plan | undefined {
  const { resolved, contact, counts, unit } = setting;
  const { id } = resolved.info.parameters[contact]!;
  const range = contactRange(setting, ENDEMIC_R0);
  const bounds = { min: range.min, max: range.max };
  const guess = OperatingPoint.of(resolved).r0 > ENDEMIC_R0.min ? resolved.parameters[contact]! : range.guess;
  const shareReported = (rate: number): number => {
    const parameters = { ...resolved.scenario.parameters, [id]: rate };
    const steady = adjust(resolveScenario({ ...resolved.scenario, parameters, horizon: 1 }), { kind: "endemic" });
    return (dailyRate(counts) * unit) / solve(steady, { times: [1], tallies: ["cases"] }).at(-1)![0]!;
  };
  const shares = attempt(() => [shareReported(guess), shareReported(Math.max(guess, bounds.max))] as const);
  if (!shares.ok || !(shares.value[1] <= 1)) return undefined;
  const [share, leastShare] = shares.value;
  // The level of steady counts is transmission times reporting, so only one of them can be estimated. Transmission
  // stays as the model has it, unless that leaves too few infections.
  const plan: Plan = {
    scenario: { ...resolved.scenario, parameters: { ...resolved.scenario.parameters, [id]: guess } },
    start: "endemic",
    reporting: Math.min(1, roundTo(share, 3)),
    estimate: {
      ...(share > 0.7 ? { [id]: bounds } : {}),
      [ownKey("reporting", resolved.info)]: { min: roundTo(leastShare / 10, 1), max: 1 },
    },
  };
  return withSeason(plan, setting);
}

function outbreakPlan(setting: Setting, endemic: boolean): Plan {
  const { resolved, contact, counts, population, unit } = setting;
  const { info, model } = resolved;
  const { id } = info.parameters[contact]!;
  const { guess, ...bounds } = contactRange(setting, endemic ? LINGERING_R0 : OUTBREAK_R0);
  const entry = model.flows.find(({ infection }) => infection)!.to;
  const seed = info.compartments.find(({ sick }) => sick) ?? info.compartments[entry] ?? info.compartments[0]!;

  // The model's outbreak starts with the data, so a real one that starts later needs a fraction of a first case.
  const total = sum(counts.map(({ value }) => value));
  let seen = 0;
  const onset = counts.find(({ value }) => (seen += value) >= total / 10)!.from;
  const least = 10 ** -Math.min(30, 3 + Math.floor(onset / 7));
  const most = clamp(
    roundTo(20 * Math.max(...counts.map(({ value }) => value)), 2),
    Math.min(100, population / 5),
    population / 5,
  );
  const scenario: Scenario = {
    ...resolved.scenario,
    parameters: { ...resolved.scenario.parameters, [id]: guess },
    initial: { ...resolved.scenario.initial, [seed.id]: Math.min(most, Math.max(1, counts[0]!.value)) },
  };
  const plan: Plan = { scenario, estimate: { [id]: bounds, [`initial.${seed.id}`]: { min: least, max: most } } };
  if (endemic) return withSeason(plan, setting);

  const peak = passedPeak(counts);
  if (!peak || counts.length < 8) return plan;
  const label = { en: "Fall in transmission", id: "Penurunan penularan" };
  scenario.interventions = [
    { id: "response", label, parameter: id, from: (peak.from + peak.to) / 2 / unit, multiply: 0.5 },
  ];
  plan.estimate["interventions.0.multiply"] = { min: 0.01, max: 1 };
  plan.estimate["interventions.0.from"] = { min: counts[0]!.to / unit, max: counts.at(-2)!.from / unit };
  return plan;
}

/** The fit behind the one "Fit" button: what to estimate follows from the shape of the data. */
export function defaultFit(options: DefaultFitOptions): FitInput {
  const { population, periods } = check(optionsSchema, options);
  periods.forEach(({ start, end }, i) => {
    if (end < start) throw new InputError("endsBeforeStart", `periods.${i}.end`);
    if (i > 0 && start <= periods[i - 1]!.end) throw new InputError("periodsOutOfOrder", `periods.${i}.start`);
  });
  const resolved = district(options.model, population);
  const { timeUnit } = resolved.info;
  const startDate = periods[0]!.start;
  const measured = (unit: TimeUnit): { from: number; to: number; value: number | null }[] =>
    periods.map(({ start, end, value }) => ({
      from: timeOf(startDate, unit, Date.parse(start)),
      to: timeOf(startDate, unit, Date.parse(end) + DAY),
      value: value !== null && value >= 0 ? value : null,
    }));
  const counts = measured("day").filter((count): count is Count => count.value !== null);
  if (counts.length === 0) throw new InputError("nothingReported", "periods");

  const setting = { resolved, contact: contactOf(resolved), population, counts, unit: DAYS_PER[timeUnit] };
  const endemic = looksEndemic(counts);
  const plan = (endemic ? endemicPlan(setting) : undefined) ?? outbreakPlan(setting, endemic);
  const observations = measured(timeUnit);
  const scenario = { ...plan.scenario, startDate, horizon: Math.ceil(observations.at(-1)!.to) };
  return resolveFit({ ...plan, scenario, likelihood: "negative-binomial", observations }).input;
}
