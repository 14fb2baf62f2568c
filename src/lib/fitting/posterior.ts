import { symmetricEigen } from "../numeric/symmetric";
import { indexOfMax, range, sum } from "../numeric/vector";
import type { Inference } from "./intervals";
import { minimise } from "./minimise";
import { Mixture, squaredDistance, type Component, type Sample } from "./mixture";
import { dot, gram, type Point, type Surface } from "./surface";
import { boundAt, offset, type Unknown } from "./unknowns";

const EFFECTIVE = { wanted: 500, rough: 100 };
const BATCH = { first: 300, seed: 25, local: 40, global: 200 };
const MAX_SEEDS = 24;
const MAX_ROUNDS = 8;
const LOCALS_PER_ROUND = 4;
const RIDGE_STATIONS = 12;
const SWEEPS = 5;
/** How far below the best log-likelihood a point is still worth a component. */
const PLAUSIBLE = 4;

/** The likelihood times a prior that is flat within the bounds: on a log scale where they are above 0. */
class Posterior {
  readonly bounds: [number, number][];
  private readonly flatInValue: boolean[];

  constructor(
    private readonly surface: Surface,
    private readonly quick: Surface,
    best: Point,
  ) {
    const { unknowns } = surface;
    this.bounds = unknowns.map(({ low, high, circular }, j) =>
      circular ? [best.u[j]! - Math.PI, best.u[j]! + Math.PI] : [low, high],
    );
    // Their coordinate is an inverse hyperbolic sine, on which a flat prior would crowd towards zero.
    this.flatInValue = unknowns.map(({ min, target }) => min <= 0 && !["from", "to", "peak"].includes(target.kind));
  }

  private within(u: readonly number[]): boolean {
    return this.bounds.every(([low, high], j) => u[j]! >= low && u[j]! <= high);
  }

  logDensity(u: number[]): number {
    const point = this.within(u) ? this.quick.at(u) : undefined;
    return point ? sum(u.map((at, j) => (this.flatInValue[j] ? Math.log(Math.cosh(at)) : 0))) - point.value : -Infinity;
  }

  /** The shape around a point: from the information matrix, cut short where a valley curves away from it. */
  componentAt(point: Point): Component {
    const { surface, bounds } = this;
    const { unknowns, loss, spread } = surface;
    const columns = unknowns.map((_, j) => surface.column(point, j));
    const dispersion = surface.dispersion(point.u);
    const precision = gram(columns, loss.information(point.means, dispersion));
    const slopes = loss.slopes(point.means, dispersion);
    if (spread >= 0) precision[spread]![spread] = surface.spreadTerms(point)[1];
    bounds.forEach(([low, high], j) => {
      // Against a bound, it is the slope that confines a value.
      const pressed = boundAt(unknowns[j]!, point.u[j]!) === undefined ? 0 : dot(columns[j]!, slopes) ** 2 / 2;
      precision[j]![j]! += pressed + 12 / (high - low) ** 2;
    });
    const widest = Math.max(...bounds.map(([low, high]) => high - low));
    const axes = symmetricEigen(precision).map(({ value, vector }) => {
      const rise = (scale: number): number => {
        const ends = [-scale, scale]
          .map((along) => point.u.map((at, j) => at + along * vector[j]!))
          .flatMap((u) => (this.within(u) ? (this.quick.at(u)?.value ?? []) : []));
        return ends.length > 0 ? sum(ends) / ends.length - point.value : 0;
      };
      let scale = value > 1 / widest ** 2 ? 1 / Math.sqrt(value) : widest;
      for (let tries = 0; tries < 8 && scale > 0.01 && rise(scale) > 2; tries++) scale *= 0.6;
      return { vector, scale };
    });
    return { centre: point.u, axes };
  }
}

/** Points along the valley of an unknown that the data do not determine, where no profile has been. */
function alongRidge(surface: Surface, best: Point, j: number, [low, high]: [number, number]): Point[] {
  const found: Point[] = [];
  for (const end of [low, high]) {
    const stations = Math.ceil((RIDGE_STATIONS * Math.abs(end - best.u[j]!)) / (high - low));
    let here = best;
    for (let station = 1; station <= stations; station++) {
      const start = surface.at(here.u.with(j, best.u[j]! + ((end - best.u[j]!) * (station - 0.3)) / stations));
      if (!start) break;
      here = minimise(surface, start, { tolerance: 0.05, iterations: 10, fixed: [j] });
      if (here.value > best.value + PLAUSIBLE) break;
      found.push(here);
    }
  }
  return found;
}

function matchingMoments(samples: readonly Sample[], weights: readonly number[]): Component {
  const columns = samples[0]!.u.map((_, j) => samples.map(({ u }) => u[j]!));
  const centre = columns.map((column) => dot(column, weights));
  const covariance = gram(
    columns.map((column, j) => column.map((value) => value - centre[j]!)),
    weights,
  );
  const axes = symmetricEigen(covariance).map(({ value, vector }) => ({
    vector,
    scale: Math.sqrt(Math.max(value, 1e-20)),
  }));
  return { centre, axes };
}

/** Systematic resampling, in the order of the first unknown, whose spread is then the most even. */
function resample(samples: readonly Sample[], weights: readonly number[], count: number): Sample[] {
  const chosen: Sample[] = [];
  let total = 0;
  for (const i of range(samples.length).sort((a, b) => samples[a]!.u[0]! - samples[b]!.u[0]!))
    for (total += weights[i]! * count; chosen.length + 0.5 < total;) chosen.push(samples[i]!);
  return chosen;
}

/** Metropolis steps along the differences between samples (ter Braak, 2006), which part those that are repeated. */
function stir(posterior: Posterior, samples: Sample[], random: () => number): void {
  const any = (): number[] => samples[Math.floor(random() * samples.length)]!.u;
  for (let step = 0; step < SWEEPS * samples.length; step++) {
    const i = step % samples.length;
    const [a, b, here] = [any(), any(), samples[i]!];
    const stride = (1.7 / Math.sqrt(a.length)) * 0.1 ** random();
    const u = here.u.map((at, j) => at + stride * (a[j]! - b[j]!));
    const logDensity = posterior.logDensity(u);
    if (Math.log(random()) < logDensity - here.logDensity) samples[i] = { u, logDensity };
  }
}

/**
 * Equally likely points, by incremental mixture importance sampling (after Raftery and Bao, 2010). The mixture starts
 * wherever the search and the profiles found the data well fitted, and grows where it falls shortest. `quick` is the
 * same surface solved less tightly, which will do for values but not for slopes.
 */
export function samplePosterior(
  surface: Surface,
  quick: Surface,
  { best, known, intervals }: Inference,
  count: number,
  random: () => number,
): { points: number[][]; rough: boolean } {
  const { unknowns } = surface;
  const posterior = new Posterior(surface, quick, best);
  const mixture = new Mixture((u) => posterior.logDensity(u), random);
  const { samples, components } = mixture;
  mixture.add(posterior.componentAt(best), BATCH.first);

  const ridges = intervals.flatMap(({ identified }, j) =>
    identified || j === surface.spread ? [] : alongRidge(surface, best, j, posterior.bounds[j]!),
  );
  const nearBest = (unknown: Unknown, j: number, u: number[]): number =>
    unknown.circular ? best.u[j]! + offset(unknown, best.u[j]!, u[j]!) : u[j]!;
  const seeds = [...known, ...ridges]
    .filter(({ value }) => value < best.value + PLAUSIBLE)
    .map((point) => ({ ...point, u: unknowns.map((unknown, j) => nearBest(unknown, j, point.u)) }));
  for (let added = 0; added < MAX_SEEDS && seeds.length > 0; added++) {
    const gaps = seeds.map(({ u }) => Math.min(...components.map((one) => squaredDistance(one, u))));
    const farthest = indexOfMax(gaps);
    if (gaps[farthest]! < 4 * PLAUSIBLE) break;
    mixture.add(posterior.componentAt(seeds[farthest]!), BATCH.seed);
  }

  let { weights, effective } = mixture.weigh();
  for (let round = 0; round < MAX_ROUNDS && effective < EFFECTIVE.wanted && samples.length > 0; round++) {
    if (effective > 3 * unknowns.length) mixture.add(matchingMoments(samples, weights), BATCH.global);
    for (let local = 0; local < LOCALS_PER_ROUND; local++) {
      ({ weights } = mixture.weigh());
      const heaviest = indexOfMax(weights);
      const point = surface.at(samples[heaviest]!.u);
      if (!point || weights[heaviest]! < 3 / EFFECTIVE.wanted) break;
      mixture.add(posterior.componentAt(point), BATCH.local);
    }
    ({ weights, effective } = mixture.weigh());
  }
  if (samples.length === 0) return { points: [best.u, best.u], rough: true };
  const chosen = resample(samples, weights, count);
  if (effective < EFFECTIVE.wanted / 2) stir(posterior, chosen, random);
  return { points: chosen.map(({ u }) => u), rough: effective < EFFECTIVE.rough };
}
