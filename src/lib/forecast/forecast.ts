import { districtPreset } from "../districts/parameter-sets";
import type { Text } from "../language/text";
import { check } from "../problems/check";
import { InputError } from "../problems/problem";
import { resolveScenario } from "../scenario/resolve";
import type { Scenario } from "../scenario/schema";
import type { Period } from "../surveillance/series";
import { summarise, trialsAt, type Backtest, type Trial } from "./backtest";
import { flatBaseline } from "./baseline";
import { rollingForecasts, type Prediction } from "./ensemble";
import { generationDays } from "./generation-time";
import { cadenceOf, datesOf, FEWEST_PERIODS, observationsOf, spansAfter } from "./history";
import type { Cadence, Observation } from "./history";
import { forecastOptionsSchema, type ForecastOptions } from "./schema";

const FEWEST_UNLESS_YEARLY = 8;
/** Eleven years of days. Earlier periods are left out. */
const MOST_PERIODS = 4000;
const RECENT_PERIODS = 26;

export interface ForecastSettings extends ForecastOptions {
  model: Scenario["model"];
}

export interface ForecastPeriod {
  horizon: number;
  start: string;
  end: string;
  /** At `LEVELS`. */
  quantiles: number[];
  baseline: number[];
}

export interface Forecast {
  /** The last day of the last reported period. */
  referenceDate: string;
  cadence: Cadence;
  periods: ForecastPeriod[];
  /** The latest of the counts that it was made from, and how many there were in all. */
  recent: Period[];
  periodsUsed: number;
  /** Null when no earlier forecast can be compared with a count yet. */
  backtest: Backtest | null;
  modelName: Text;
  generationDays: number | null;
  population: number;
  seed: number;
}

function fewestAt(history: readonly Observation[], origin: number): number {
  const yearly = origin >= 0 && cadenceOf(spansAfter(history, origin, 1)[0]!) === "year";
  return yearly ? FEWEST_PERIODS : FEWEST_UNLESS_YEARLY;
}

function checkHistory(history: readonly Observation[], population: number): void {
  const limit = fewestAt(history, history.length - 1);
  if (history.length < limit) throw new InputError("tooLittleHistory", "", { limit, value: history.length });
  const excess = history.find(({ count }) => count > population);
  if (excess) {
    throw new InputError("countPastPopulation", "", { value: excess.count, date: datesOf(excess).end, population });
  }
}

/** Checks the settings and analyses the model once, for any number of series. */
export function createForecaster({ model, ...options }: ForecastSettings): (periods: readonly Period[]) => Forecast {
  const { population, ahead, seed, origins } = check(forecastOptionsSchema, options);
  const resolved = resolveScenario(districtPreset({ model }, population));
  const setting = { population, generationDays: generationDays(resolved) };

  return (periods) => {
    const history = observationsOf(periods).slice(-MOST_PERIODS);
    checkHistory(history, population);
    const last = history.length - 1;
    const trials: Trial[] = [];
    let predictions: Prediction[] = [];
    let origin = -1;
    for (const predict of rollingForecasts(history, setting, ahead)) {
      if (++origin === last) predictions = predict();
      else if (origin >= last - origins && origin + 1 >= fewestAt(history, origin))
        trials.push(...trialsAt(history, origin, predict(), seed));
    }
    const spans = predictions.map(({ span }) => span);
    const baselines = flatBaseline(history, spans, seed);
    return {
      referenceDate: datesOf(history[last]!).end,
      cadence: cadenceOf(spans[0]!),
      periods: predictions.map(({ span, quantiles }, h) => ({
        horizon: h + 1,
        ...datesOf(span),
        quantiles,
        baseline: baselines[h]!,
      })),
      recent: history.slice(-RECENT_PERIODS).map((each) => ({ ...datesOf(each), value: each.count })),
      periodsUsed: history.length,
      backtest: summarise(trials, ahead),
      modelName: resolved.info.name,
      ...setting,
      seed,
    };
  };
}
