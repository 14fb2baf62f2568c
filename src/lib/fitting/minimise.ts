import { LinearSystem } from "../numeric/lu";
import { indicesWhere, zeros } from "../numeric/vector";
import { dot, gram, type Point, type Surface } from "./surface";
import { withinBounds, type Unknown } from "./unknowns";

/** A function of the coordinates. */
export interface Quantity {
  value: (u: readonly number[]) => number;
  gradient: (u: readonly number[]) => number[];
}

export interface Descent {
  /** The gain in log-likelihood below which a step is not worth taking. */
  tolerance: number;
  iterations?: number;
  fixed?: readonly number[];
  /** Adds weight · (quantity − goal)² / 2 to what is minimised. */
  pull?: { quantity: Quantity; goal: number; weight: number };
  /** Ends the descent early. */
  enough?: (point: Point) => boolean;
}

const LONGEST_STEP = 2;

/** Solves (curvature + damping·I)·step = −gradient. A coordinate that would leave its bounds stops on them. */
function boundedStep(
  unknowns: readonly Unknown[],
  u: readonly number[],
  movable: readonly number[],
  curvature: number[][],
  gradient: readonly number[],
  damping: number,
): number[] {
  const step = zeros(u.length);
  let free = movable.filter((j) => withinBounds(unknowns[j]!, u[j]! - Math.sign(gradient[j]!) * 1e-9) !== u[j]!);
  while (free.length > 0) {
    const system = new LinearSystem(free.length);
    const solution = free.map((j) => -gradient[j]! - dot(curvature[j]!, step));
    let cell = 0;
    for (const j of free) for (const k of free) system.matrix[cell++] = curvature[j]![k]! + (j === k ? damping : 0);
    if (!system.factor()) break;
    system.solve(solution);
    let first = { j: -1, share: 1, room: 0 };
    free.forEach((j, row) => {
      const end = u[j]! + solution[row]!;
      const stop = withinBounds(unknowns[j]!, end);
      const share = (stop - u[j]!) / solution[row]!;
      if (stop !== end && share < first.share) first = { j, share, room: stop - u[j]! };
    });
    if (first.j < 0) {
      free.forEach((j, row) => (step[j] = solution[row]!));
      break;
    }
    step[first.j] = first.room;
    free = free.filter((j) => j !== first.j);
  }
  return step;
}

/** Fisher scoring in a trust region, in the manner of Levenberg and Marquardt. */
function descend(surface: Surface, start: Point, options: Descent): Point {
  const { unknowns, loss, spread } = surface;
  const { tolerance, iterations = 80, fixed = [], pull, enough } = options;
  const movable = indicesWhere(unknowns, (_, j) => !fixed.includes(j));
  const assess = (point: Point | undefined): { point?: Point; miss: number; cost: number } => {
    const miss = point && pull ? pull.quantity.value(point.u) - pull.goal : 0;
    return { point, miss, cost: point ? point.value + ((pull?.weight ?? 0) * miss * miss) / 2 : Infinity };
  };
  const moved = (u: readonly number[], step: readonly number[]): Point | undefined =>
    surface.at(u.map((value, j) => withinBounds(unknowns[j]!, value + step[j]!)));

  let current = assess(start);
  let radius = LONGEST_STEP / 2;
  let lastDamping = 0;
  for (let iteration = 0; iteration < iterations && movable.length > 0 && !enough?.(current.point!); iteration++) {
    const point = current.point!;
    const columns = unknowns.map((_, j) => (fixed.includes(j) ? zeros(point.means.length) : surface.column(point, j)));
    const curvature = gram(columns, loss.weights(point.means, surface.dispersion(point.u)));
    const normal = pull?.quantity.gradient(point.u) ?? zeros(unknowns.length);
    const weight = pull?.weight ?? 0;
    const gradientAt = ({ means, u }: Point, miss: number): number[] => {
      const slopes = loss.slopes(means, surface.dispersion(u));
      return columns.map((column, j) => dot(column, slopes) + weight * miss * normal[j]!);
    };
    const gradient = gradientAt(point, current.miss);
    if (pull) for (const j of movable) for (const k of movable) curvature[j]![k]! += weight * normal[j]! * normal[k]!;
    if (movable.includes(spread)) [gradient[spread], curvature[spread]![spread]] = surface.spreadTerms(point);
    const leastDamping = 1e-13 * Math.max(...curvature.map((row, j) => row[j]!)) + 1e-9;
    if (!Number.isFinite(leastDamping + dot(gradient, gradient))) break;

    for (let damping = leastDamping; ; damping = Math.max(4 * damping, lastDamping / 16)) {
      const step = boundedStep(unknowns, point.u, movable, curvature, gradient, damping);
      const length = Math.max(...step.map(Math.abs));
      if (!(length > 1e-10)) return point;
      const promised =
        -dot(step, gradient) -
        dot(
          step,
          curvature.map((row) => dot(row, step)),
        ) /
          2;
      if (length > radius || promised < 0) continue;
      if (promised < tolerance) return point;

      let next = assess(moved(point.u, step));
      if (next.point && !(current.cost - next.cost > promised / 4)) {
        // A straight step leaves a curved valley. One more with the same slopes comes back to its floor.
        const { u } = next.point;
        const correction = boundedStep(unknowns, u, movable, curvature, gradientAt(next.point, next.miss), damping);
        const corrected = correction.every((part) => Math.abs(part) <= length) && assess(moved(u, correction));
        if (corrected && corrected.cost < next.cost) next = corrected;
      }
      const kept = (current.cost - next.cost) / promised;
      radius = kept > 0.25 ? Math.min(LONGEST_STEP, Math.max(radius, (kept > 0.6 ? 2.5 : 1) * length)) : length / 3;
      if (!(kept > 0)) continue;
      current = next;
      if (damping > leastDamping) lastDamping = damping;
      break;
    }
  }
  return current.point!;
}

/** The nearest minimum within the bounds. */
export function minimise(surface: Surface, start: Point, options: Descent): Point {
  const point = descend(surface, start, options);
  // The surface has a crease wherever an intervention's date meets an observation's, and steps across one all fail.
  const { fixed = [] } = options;
  const dates = indicesWhere(
    surface.unknowns,
    ({ target: { kind } }, j) => (kind === "from" || kind === "to") && !fixed.includes(j),
  );
  return dates.length === 0 ? point : descend(surface, point, { ...options, fixed: [...fixed, ...dates] });
}
