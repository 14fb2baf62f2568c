import { range } from "../numeric/vector";

/** The 23 levels that forecast hubs ask for. */
export const LEVELS = [0.01, 0.025, ...range(19).map((i) => (i + 1) / 20), 0.975, 0.99];

export function medianOf(quantiles: readonly number[]): number {
  return quantiles[LEVELS.indexOf(0.5)]!;
}

export function intervalOf(quantiles: readonly number[], percent: 50 | 95): [number, number] {
  const lower = LEVELS.indexOf((100 - percent) / 200);
  return [quantiles[lower]!, quantiles[LEVELS.length - 1 - lower]!];
}

export function covers(quantiles: readonly number[], percent: 50 | 95, count: number): boolean {
  const [lower, upper] = intervalOf(quantiles, percent);
  return lower <= count && count <= upper;
}

/** Of 11 central intervals and the median (Bracher and others, 2021), which is twice the mean quantile loss. */
export function weightedIntervalScore(quantiles: readonly number[], count: number): number {
  let loss = 0;
  quantiles.forEach((quantile, i) => (loss += (Number(count < quantile) - LEVELS[i]!) * (quantile - count)));
  return (2 * loss) / LEVELS.length;
}
