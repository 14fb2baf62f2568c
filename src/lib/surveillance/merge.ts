import { InputError } from "../problems/problem";
import type { Period } from "./series";

export interface Merge {
  periods: Period[];
  added: number;
  changed: { start: string; end: string; from: number | null; to: number | null }[];
  unchanged: number;
}

const span = ({ start, end }: Period): string => `${start} – ${end}`;

/** A blank never erases a stored count. `added` counts new periods that have a count. */
export function mergePeriods(old: Period[], incoming: Period[]): Merge {
  const merge: Merge = { periods: [], added: 0, changed: [], unchanged: 0 };
  // An opening total repeats whatever is already stored up to its end.
  const isNews = ({ opening, end }: Period): boolean => !opening || !old[0] || old[0].start > end;
  const all = [
    ...old.map((period) => ({ period, fresh: false })),
    ...incoming.filter(isNews).map((period) => ({ period, fresh: true })),
  ];
  for (const { period, fresh } of all.sort((a, b) => Date.parse(a.period.start) - Date.parse(b.period.start))) {
    const last = merge.periods.at(-1);
    if (!last || last.end < period.start) {
      merge.periods.push({ ...period });
      if (fresh && period.value !== null) merge.added++;
    } else if (last.start !== period.start || last.end !== period.end) {
      const [stored, other] = fresh ? [last, period] : [period, last];
      throw new InputError("periodsOverlap", "", { stored: span(stored), incoming: span(other) });
    } else if (period.value === null || period.value === last.value) merge.unchanged++;
    else {
      delete last.opening;
      merge.changed.push({ start: period.start, end: period.end, from: last.value, to: period.value });
      last.value = period.value;
    }
  }
  return merge;
}
