import { range } from "../numeric/vector";

const SCAN_STEPS = 100;
const ZOOM_STEPS = 8;
const MOST_DIPS = 5;

function spread(from: number, to: number, steps: number): number[] {
  return [...new Set(range(steps + 1).map((k) => from + Math.round((k * (to - from)) / steps)))];
}

/**
 * Looks for the first whole number from 0 to `last` whose value is at most the target, and gives every value that it
 * tried. Values may rise and fall, so it scans them all coarsely, searches the deepest dips that come before the first
 * success, and only then closes in on that.
 */
export function searchFirst(
  last: number,
  target: number,
  valueAt: (index: number) => number,
  onProgress?: (share: number) => void,
): [index: number, value: number][] {
  const tried = new Map<number, number>();
  const at = (index: number): number => {
    if (!tried.has(index)) tried.set(index, valueAt(index));
    return tried.get(index)!;
  };
  const firstMet = (): number => Math.min(...[...tried.keys()].filter((index) => at(index) <= target));
  const around = (points: number[], k: number): [number, number] => [
    points[k - 1] ?? points[k]!,
    points[k + 1] ?? points[k]!,
  ];

  const scan = spread(0, last, SCAN_STEPS);
  scan.forEach((index, k) => {
    at(index);
    onProgress?.((0.8 * (k + 1)) / scan.length);
  });
  const met = firstMet();
  const dips = range(scan.length)
    .filter((k) => {
      const sides = around(scan, k).map(at);
      return scan[k]! < met && at(scan[k]!) <= Math.min(...sides) && at(scan[k]!) < Math.max(...sides);
    })
    .sort((a, b) => at(scan[a]!) - at(scan[b]!))
    .slice(0, MOST_DIPS);
  dips.forEach((dip, done) => {
    let [from, to] = around(scan, dip);
    while (to - from > 2) {
      const points = spread(from, to, ZOOM_STEPS);
      const values = points.map(at);
      [from, to] = around(points, values.indexOf(Math.min(...values)));
    }
    spread(from, to, 2).forEach(at);
    onProgress?.(0.8 + (0.15 * (done + 1)) / dips.length);
  });
  for (let first = firstMet(); first > 0 && first <= last && !tried.has(first - 1); first = firstMet()) {
    spread(Math.max(...[...tried.keys()].filter((index) => index < first)), first, ZOOM_STEPS).forEach(at);
  }
  return [...tried].sort(([a], [b]) => a - b);
}
