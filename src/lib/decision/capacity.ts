import { range, sum } from "../numeric/vector";

const MOST_PARTS = 64;
const MOST_POINTS = 10_000;

export interface OverCapacity {
  /** How long more people are sick than can be cared for, in the window's unit. */
  duration: number;
  /** The first whole time at which they are, if any. */
  first: number | null;
}

/** The share of a step that a straight line spends above zero. */
function shareAbove(a: number, b: number): number {
  return a > 0 === b > 0 ? +(a > 0) : Math.max(a, b) / Math.abs(a - b);
}

/** `sick` is known at `times`, one step apart. A step in which it crosses the capacity is solved again in small parts. */
export function overCapacity(
  capacity: number,
  times: readonly number[],
  sick: readonly number[],
  sickAt: (times: number[]) => number[],
): OverCapacity {
  const above = sick.map((value) => value > capacity);
  const steps = range(times.length - 1);
  const crossings = steps.filter((k) => above[k] !== above[k + 1]);
  const parts = Math.max(2, Math.min(MOST_PARTS, Math.floor(MOST_POINTS / crossings.length)));
  const inner = crossings.flatMap((k) =>
    range(parts - 1).map((part) => times[k]! + ((part + 1) / parts) * (times[k + 1]! - times[k]!)),
  );
  const fine = inner.length > 0 ? sickAt(inner) : [];
  const partial = crossings.map((k, n) => {
    const values = [sick[k]!, ...fine.slice(n * (parts - 1), (n + 1) * (parts - 1)), sick[k + 1]!];
    return sum(range(parts).map((part) => shareAbove(values[part]! - capacity, values[part + 1]! - capacity))) / parts;
  });
  return {
    duration: steps.filter((k) => above[k] && above[k + 1]).length + sum(partial),
    first: above.includes(true) ? above.indexOf(true) : null,
  };
}
