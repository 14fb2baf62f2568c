import { seededRandom } from "../numeric/random";
import { range } from "../numeric/vector";
import { InputError } from "../problems/problem";
import { roughLoss } from "./loss";
import { minimise } from "./minimise";
import { Surface, type Point } from "./surface";
import { offset, withinBounds, type Unknown } from "./unknowns";

export const FINE_TOLERANCE = 1e-8;
const SAME_VALUE = 0.01;
const CONFIRMATIONS = 4;

/** A Latin hypercube: each coordinate's range is cut into `count` parts, and each part is used once. */
function spreadOut(unknowns: readonly Unknown[], count: number, random: () => number): number[][] {
  const columns = unknowns.map(({ low, high, guess, target }) =>
    range(count)
      .map((part) => ({ order: random(), at: low + ((part + random()) / count) * (high - low) }))
      .sort((a, b) => a.order - b.order)
      .map(({ at }) => (target.kind === "dispersion" ? guess : at)),
  );
  return range(count).map((i) => columns.map((column) => column[i]!));
}

const byValue = (a: Point, b: Point): number => a.value - b.value;

/** The local optima that descents from many starts end in, best first. */
export function search(
  surface: Surface,
  observed: number[],
  seed: number,
  onProgress: (share: number) => void,
): Point[] {
  const { unknowns, predictor, spread } = surface;
  const random = seededRandom(seed);
  const rough = new Surface(unknowns, predictor, roughLoss(observed));
  const size = unknowns.length - Number(spread >= 0);
  const [fewest, most] = [2 + 3 * size, 10 + 10 * size];

  const guess = rough.at(unknowns.map((unknown) => unknown.guess));
  const candidates: Point[] = [];
  for (let round = 0; round < 10 && candidates.length < most; round++)
    candidates.push(...spreadOut(unknowns, 30 * size, random).flatMap((u) => rough.at(u) ?? []));
  const starts = [...(guess ? [guess] : []), ...candidates.sort(byValue)].slice(0, most);

  const optima: Point[] = [];
  const roughOptima: Point[] = [];
  const knownAmong = (known: Point[], point: Point): Point | undefined =>
    known.find(
      ({ u, value }) =>
        point.value >= value &&
        point.value < value + 0.5 &&
        unknowns.every((unknown, j) => Math.abs(offset(unknown, u[j]!, point.u[j]!)) < 0.03),
    );
  const settle = (start: Point | undefined): Point | undefined => {
    const end = start && minimise(surface, start, { tolerance: 1e-5, enough: (point) => !!knownAmong(optima, point) });
    const known = end && knownAmong(optima, end);
    if (end && !known) optima.push(end);
    return known ?? end;
  };

  const ends: number[] = [];
  const outcomes = new Map<Point, Point | undefined>();
  for (const [count, start] of starts.entries()) {
    let end: Point | undefined;
    // The rough loss leads to few places, so every other start goes without it.
    if (count % 2 === 0) end = settle(surface.at(start.u, start.means));
    else {
      const enough = (point: Point): boolean => !!knownAmong(roughOptima, point);
      const near = minimise(rough, start, { tolerance: 0.01, iterations: 30, fixed: [spread], enough });
      const known = knownAmong(roughOptima, near);
      end = known ? outcomes.get(known) : settle(surface.at(near.u, near.means));
      if (!known) roughOptima.push(near);
      outcomes.set(near, end);
    }
    if (end) ends.push(end.value);
    onProgress(Math.min(1, (count + 1) / (2 * fewest)));
    const least = Math.min(...ends);
    const confirmed = ends.filter((value) => value < least + SAME_VALUE).length;
    if (count + 1 >= fewest && confirmed >= Math.max(CONFIRMATIONS, count / 3)) break;
  }
  if (optima.length === 0) {
    const { failure = { code: "invalid" as const, path: "model", values: {} } } = predictor;
    throw InputError.from({ ...failure, path: failure.path === "start" ? "start" : `scenario.${failure.path}` });
  }

  // Optima often come in rows, as a date moves past one observation after another. Hops find the neighbours.
  for (let hop = 0; hop < 3 * size && optima.length > 1; hop++) {
    const { u } = optima.sort(byValue)[0]!;
    const j = hop % size;
    const reach = (unknowns[j]!.high - unknowns[j]!.low) * (random() - 0.5) * 0.4;
    settle(surface.at(u.with(j, withinBounds(unknowns[j]!, u[j]! + reach))));
  }
  optima.sort(byValue);
  return optima.with(0, minimise(surface, optima[0]!, { tolerance: FINE_TOLERANCE, iterations: 300 }));
}
