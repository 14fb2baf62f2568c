import type { Season } from "./schema";

export function seasonalFactor({ amplitude, period, peak }: Season, t: number): number {
  return 1 + amplitude * Math.cos((2 * Math.PI * (t - peak)) / period);
}

/** The highest (side 1) or lowest (side −1) factor of a season between two times. */
export function extremeFactor(season: Season, from: number, until: number, side: 1 | -1): number {
  const first = season.peak + (side === 1 ? 0 : season.period / 2);
  const reached = first + Math.ceil((from - first) / season.period) * season.period <= until;
  if (reached) return 1 + side * season.amplitude;
  return side * Math.max(side * seasonalFactor(season, from), side * seasonalFactor(season, until));
}
