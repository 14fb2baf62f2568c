import { range, sum, zeros } from "../numeric/vector";
import { Calibration } from "./calibration";
import { Filter, type Estimate } from "./filter";
import { Frame, type Setting } from "./frame";
import { daysIn, holds, middleOf, spansAfter, type Observation, type Span } from "./history";
import { MEMBERS } from "./members";

/** Members are weighed on this many horizons however many are asked for, so that asking for more changes none. */
const SCORED_AHEAD = 4;
const LOSS_MEMORY = 0.995;
/** Below 1, because the errors at successive origins and horizons are far from independent. */
const TEMPERING = 0.3;
/** When the counts break with the best member, no other is left further behind than this, so that it can take over. */
const LEAD_AFTER_BREAK = 20;
const USUAL_CASES_LEARNING = 0.02;

export interface Prediction {
  span: Span;
  quantiles: number[];
}

interface Pending {
  span: Span;
  /** Each member's, if they are weighed on it. */
  estimates?: Estimate[];
  learn: (level: number) => void;
}

/** Minus the log density of Student's t, which does not let one spike condemn a member. */
function lossOf({ mean, variance }: Estimate, level: number): number {
  return 0.5 * Math.log(variance) + 3 * Math.log1p((level - mean) ** 2 / (4 * variance));
}

function weightsOf(losses: readonly number[]): number[] {
  const least = Math.min(...losses);
  const weights = losses.map((loss, i) => MEMBERS[i]!.priorWeight * Math.exp(TEMPERING * (least - loss)));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

function mix(estimates: readonly Estimate[], weights: readonly number[]): Estimate {
  let [mean, variance] = [0, 0];
  estimates.forEach((each, i) => (mean += weights[i]! * each.mean));
  estimates.forEach((each, i) => (variance += weights[i]! * (each.variance + (each.mean - mean) ** 2)));
  return { mean, variance };
}

/**
 * The forecast from each observation in turn. It reads the history once and in order, so that a forecast cannot
 * depend on a later count, and a backtest costs no more filtering than the last forecast alone.
 */
export function* rollingForecasts(
  history: readonly Observation[],
  setting: Setting,
  ahead: number,
): Generator<() => Prediction[]> {
  const frame = new Frame(history, setting);
  const first = history[0]!;
  const filters = MEMBERS.map((member) => new Filter(member, frame, frame.levelOf(first), frame.slotOf(first)));
  const horizons = Math.max(ahead, SCORED_AHEAD);
  const calibrations = range(horizons).map(() => new Calibration(middleOf(first), frame.periodDays));
  const losses = zeros(filters.length);
  let pending: Pending[] = [];
  let usualCases = 0;
  let whole = true;

  for (const [origin, observation] of history.entries()) {
    const [level, slot] = [frame.levelOf(observation), frame.slotOf(observation)];
    const broke = filters.map((filter) => filter.observe(level, slot, usualCases));
    const least = Math.min(...losses);
    const lead = broke[losses.indexOf(least)] ? LEAD_AFTER_BREAK : Infinity;
    losses.forEach((loss, i) => (losses[i] = LOSS_MEMORY * Math.min(lead, loss - least)));
    for (const { span, estimates, learn } of pending) {
      if (!holds(span, middleOf(observation))) continue;
      estimates?.forEach((estimate, i) => (losses[i]! += lossOf(estimate, level)));
      learn(level);
    }
    pending = pending.filter(({ span }) => span.to > observation.to);
    usualCases += (frame.casesAt(level) - usualCases) * Math.max(USUAL_CASES_LEARNING, 1 / (origin + 1));
    whole &&= Number.isInteger(observation.count);

    const spans = spansAfter(history, origin, horizons);
    const slots = spans.map((span) => frame.slotOf(span));
    const predicted = filters.map((filter) => filter.predict(slots, usualCases));
    const weights = weightsOf(losses);
    const levels = spans.map((span, h) => {
      const estimates = predicted.map((each) => each[h]!);
      const calibrated = calibrations[h]!.apply(mix(estimates, weights), middleOf(span));
      pending.push({ span, estimates: h < SCORED_AHEAD ? estimates : undefined, learn: calibrated.learn });
      return calibrated.levels;
    });
    const round = whole ? Math.round : (count: number): number => Number(count.toPrecision(6));
    yield () =>
      spans.slice(0, ahead).map((span, h) => ({
        span,
        quantiles: levels[h]!.map((each) =>
          Math.min(setting.population, round((frame.casesAt(each) * daysIn(span)) / frame.periodDays)),
        ),
      }));
  }
}
