import type { Backtest, Skill } from "../../lib/forecast/backtest";
import { createForecaster, type Forecast, type ForecastSettings } from "../../lib/forecast/forecast";
import { hubverseCsv } from "../../lib/forecast/hubverse";
import { parseNumber, roundTo } from "../../lib/language/numbers";
import { modelSchema } from "../../lib/model/schema";
import { check } from "../../lib/problems/check";
import { attempt, describeProblem } from "../../lib/problems/problem";
import { tableToCsv } from "../../lib/surveillance/export";
import type { Series } from "../../lib/surveillance/series";
import { Failure } from "../failure";
import { print, readArguments } from "./arguments";
import { IMPORT_OPTIONS, importFile } from "./import";
import { readJsonFile } from "./read-file";

const OPTIONS = {
  ...IMPORT_OPTIONS,
  model: { type: "string" },
  population: { type: "string" },
  ahead: { type: "string" },
  seed: { type: "string" },
  origins: { type: "string" },
  measure: { type: "string" },
  backtest: { type: "boolean" },
} as const;

const NUMBERS = ["population", "ahead", "seed", "origins"] as const;
const BACKTEST_HEADINGS = "location,horizon,forecasts,wis,baseline_wis,relative_wis,coverage_50,coverage_95".split(",");

type Flags = Partial<Record<"model" | (typeof NUMBERS)[number], string>>;

async function readSettings(flags: Flags): Promise<ForecastSettings> {
  for (const name of ["model", "population"] as const)
    if (!flags[name]) throw new Failure(`--${name} is missing. See "rembuk --help".`);
  const [population, ahead, seed, origins] = NUMBERS.map((name) => {
    const text = flags[name];
    const value = text === undefined ? undefined : parseNumber(text, [",", "."]);
    if (text !== undefined && value === undefined) throw new Failure(`--${name}: must be a number, not "${text}"`);
    return value;
  });
  const id = flags.model!;
  const model = /\.json$/i.test(id) ? check(modelSchema, await readJsonFile(id), "model") : id;
  return { model, population: population!, ahead, seed, origins };
}

/** The series of the measure asked for, or of the file's first. */
function chooseMeasure(file: string, series: Series[], wanted: string | undefined, notes: string[]): Series[] {
  const measures = [...new Set(series.map(({ measure }) => measure))];
  const same = (name: string): boolean => name.toLowerCase() === wanted?.toLowerCase();
  const chosen = wanted === undefined ? measures[0] : measures.includes(wanted) ? wanted : measures.find(same);
  const options = measures.join(", ");
  if (chosen === undefined) throw new Failure(`${file}: there is no measure "${wanted}"; use one of: ${options}`);
  if (wanted === undefined && measures.length > 1)
    notes.push(`Forecasting "${chosen}". With --measure, choose from: ${options}`);
  return series.filter(({ measure }) => measure === chosen);
}

function describeBacktest(backtest: Backtest | null): string {
  if (!backtest) return "not tested on its past";
  const { origins, relativeScore, coverage95, worseThanBaseline } = backtest;
  const score =
    relativeScore === null ? "the flat baseline made no error" : `relative score ${relativeScore.toFixed(2)}`;
  const verdict = worseThanBaseline ? ". WORSE than the flat baseline" : "";
  return `backtest from ${origins} past periods: ${score}, 95% intervals held ${Math.round(100 * coverage95)}%${verdict}`;
}

function backtestCsv(forecasts: { district: string; forecast: Forecast }[]): string {
  const figures = (skill: Skill): (number | null)[] =>
    [skill.forecasts, skill.score, skill.baselineScore, skill.relativeScore, skill.coverage50, skill.coverage95].map(
      (value) => value && roundTo(value, 6),
    );
  const rows = forecasts.flatMap(({ district, forecast: { backtest } }) =>
    (backtest ? [...backtest.horizons, { ...backtest, horizon: "all" }] : []).map((skill) => [
      district,
      skill.horizon,
      ...figures(skill),
    ]),
  );
  return tableToCsv([BACKTEST_HEADINGS, ...rows], "en");
}

export default async function forecastCommand(args: string[]): Promise<void> {
  const { positionals, values } = readArguments(args, ["FILE"], OPTIONS);
  const file = positionals[0]!;
  const settings = await readSettings(values);
  const forecaster = attempt(() => createForecaster(settings));
  if (!forecaster.ok) {
    const { problem } = forecaster;
    throw new Failure(describeProblem(problem, "en", problem.path in OPTIONS ? `--${problem.path}` : problem.path));
  }
  const { series, warnings, settings: reading } = await importFile(file, values);
  const cumulative = reading.some(({ key, value }) => key === "cumulative" && value === "yes");

  const refusals: string[] = [];
  const forecasts = chooseMeasure(file, series, values.measure, warnings).flatMap(({ district, measure, periods }) => {
    const outcome = attempt(() => forecaster.value(cumulative ? periods.slice(1) : periods));
    if (!outcome.ok) {
      refusals.push(describeProblem(outcome.problem, "en", district));
      return [];
    }
    // Held back until there is a forecast, so that a refusal is the only message.
    for (const warning of warnings.splice(0)) console.error(warning);
    console.error(`${district}: ${describeBacktest(outcome.value.backtest)}`);
    return [{ district, measure, forecast: outcome.value }];
  });
  if (forecasts.length === 0) {
    const others = refusals.length > 1 ? ". No other district can be forecast either" : "";
    throw new Failure(`${file}: ${refusals[0]}${others}`);
  }
  for (const refusal of refusals) console.error(`Left out. ${refusal}`);
  await print(values.backtest ? backtestCsv(forecasts) : hubverseCsv(forecasts));
}
