import { sum } from "../numeric/vector";
import type { Period } from "../surveillance/series";

export function totalOf(periods: readonly Period[]): number {
  return sum(periods.map(({ value }) => value ?? 0));
}

/** The periods that lie wholly between two dates. */
export function within(periods: readonly Period[], { from, to }: { from?: string; to?: string }): Period[] {
  return periods.filter(({ start, end }) => (!from || start >= from) && (!to || end <= to));
}

/** Several districts' counts added up by period. */
export function addUp(series: readonly (readonly Period[])[]): Period[] {
  const totals = new Map<string, Period>();
  for (const { start, end, value } of series.flat()) {
    if (value !== null) totals.set(start + end, { start, end, value: value + (totals.get(start + end)?.value ?? 0) });
  }
  return [...totals.values()].sort((a, b) => a.start.localeCompare(b.start));
}
