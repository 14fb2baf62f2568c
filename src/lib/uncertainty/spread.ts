import { quantiles } from "../numeric/quantiles";
import { range } from "../numeric/vector";

/** The median, with the central 50% and 95%. */
export interface Spread<T = number> {
  lower95: T;
  lower50: T;
  median: T;
  upper50: T;
  upper95: T;
}

/** A spread at each time. */
export type Band = Spread<number[]>;

const LEVELS = [0.025, 0.25, 0.5, 0.75, 0.975];
const MOST_TIMES = 401;
/** Of all the curves of all the draws: 128 MB. */
const MOST_VALUES = 16_000_000;

function named<T>([lower95, lower50, median, upper50, upper95]: T[]): Spread<T> {
  return { lower95, lower50, median, upper50, upper95 } as Spread<T>;
}

export function spreadOf(values: readonly number[]): Spread {
  return named(quantiles(Float64Array.from(values), LEVELS));
}

/** Evenly spaced indices from 0 to `last`, few enough for this many curves to be kept. */
export function thinned(last: number, curves: number, most = MOST_TIMES): number[] {
  const stride = Math.ceil(last / (Math.min(most, Math.floor(MOST_VALUES / curves)) - 1));
  return range(Math.ceil(last / stride) + 1).map((i) => Math.min(last, i * stride));
}

/** One curve from each draw, kept so that all the values of a time lie together. */
export class CurveStore {
  private readonly values: Float64Array;
  private count = 0;

  constructor(
    private readonly indices: readonly number[],
    private readonly capacity: number,
  ) {
    this.values = new Float64Array(indices.length * capacity);
  }

  add(curve: readonly number[]): void {
    const { indices, values, capacity } = this;
    const draw = this.count++;
    for (let i = 0; i < indices.length; i++) values[i * capacity + draw] = curve[indices[i]!]!;
  }

  band(): Band {
    const { values, capacity, count } = this;
    const scratch = new Float64Array(count);
    const spreads = this.indices.map((_, i) => {
      scratch.set(values.subarray(i * capacity, i * capacity + count));
      return quantiles(scratch, LEVELS);
    });
    return named(LEVELS.map((_, level) => spreads.map((spread) => spread[level]!)));
  }
}
