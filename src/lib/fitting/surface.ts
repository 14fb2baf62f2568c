import { zeros } from "../numeric/vector";
import type { Loss } from "./loss";
import type { Predictor } from "./predictor";
import type { Unknown } from "./unknowns";

export interface Point {
  u: number[];
  means: number[];
  /** The negative log-likelihood. */
  value: number;
}

/** Far enough above the solver's error for a difference to be a slope. */
export const DIFFERENCE_STEP = 1e-5;

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

/** Jᵀ·diag(weights)·J, for the columns of J. */
export function gram(columns: readonly number[][], weights: readonly number[]): number[][] {
  return columns.map((column) => {
    const weighted = column.map((value, i) => value * weights[i]!);
    return columns.map((other) => dot(weighted, other));
  });
}

/** The negative log-likelihood over the coordinates of the search. */
export class Surface {
  /** The index of the dispersion, which shapes no mean, or −1. */
  readonly spread: number;

  constructor(
    readonly unknowns: readonly Unknown[],
    readonly predictor: Predictor,
    readonly loss: Loss,
  ) {
    this.spread = unknowns.findIndex(({ target }) => target.kind === "dispersion");
  }

  dispersion(u: readonly number[]): number {
    return this.spread < 0 ? Infinity : Math.exp(u[this.spread]!);
  }

  at(u: number[], means = this.predictor.means(u)): Point | undefined {
    const value = means ? this.loss.value(means, this.dispersion(u)) : NaN;
    return means && Number.isFinite(value) ? { u, means, value } : undefined;
  }

  private difference(from: readonly number[], to: readonly number[], step: number): number[] {
    return to.map((mean, i) => (this.loss.link(mean) - this.loss.link(from[i]!)) / step);
  }

  /** The slopes of the linked means by one coordinate. */
  column({ u, means }: Point, j: number): number[] {
    const { low, high, circular } = this.unknowns[j]!;
    for (const step of j === this.spread ? [] : [DIFFERENCE_STEP, -DIFFERENCE_STEP]) {
      const moved = u[j]! + step;
      const other = circular || (moved >= low && moved <= high) ? this.predictor.means(u.with(j, moved)) : undefined;
      if (other) return this.difference(means, other, step);
    }
    return zeros(means.length);
  }

  /** The same by central differences of tight solutions, exact enough to tell a ridge from a narrow valley. */
  preciseColumn(point: Point, j: number): number[] {
    const { low, high, circular } = this.unknowns[j]!;
    if (j === this.spread) return zeros(point.means.length);
    const [before, after] = [-1, 1].map((side) => {
      const moved = point.u[j]! + side * 5 * DIFFERENCE_STEP;
      const at = circular ? moved : Math.min(high, Math.max(low, moved));
      return { at, means: this.predictor.means(point.u.with(j, at), true) };
    });
    if (!before?.means || !after?.means) return this.column(point, j);
    return this.difference(before.means, after.means, after.at - before.at);
  }

  /** The slope and a positive curvature by the dispersion's coordinate. */
  spreadTerms({ u, means, value }: Point): [number, number] {
    const step = 2e-3;
    const [before, after] = [-step, step].map((change) => this.loss.value(means, Math.exp(u[this.spread]! + change)));
    const slope = (after! - before!) / (2 * step);
    return [slope, Math.max((after! - 2 * value + before!) / step ** 2, Math.abs(slope) / 2, 1e-9)];
  }
}
