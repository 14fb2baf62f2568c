import { normal } from "../numeric/variates";
import { sum } from "../numeric/vector";
import { dot } from "./surface";

/** A Student's t distribution, given by its principal axes. */
export interface Component {
  centre: number[];
  axes: { vector: number[]; scale: number }[];
}

export interface Sample {
  u: number[];
  /** Of the target, up to a constant; −∞ where it has none. */
  logDensity: number;
}

/** Even, so that a chi-squared number is a sum of exponential ones. */
const FREEDOM = 6;

/** In units of the component's scales. */
export function squaredDistance({ centre, axes }: Component, u: readonly number[]): number {
  let total = 0;
  for (const { vector, scale } of axes) {
    let along = 0;
    for (let j = 0; j < u.length; j++) along += vector[j]! * (u[j]! - centre[j]!);
    total += (along / scale) ** 2;
  }
  return total;
}

function drawFrom({ centre, axes }: Component, random: () => number): number[] {
  let chiSquared = 0;
  for (let i = 0; i < FREEDOM / 2; i++) chiSquared -= 2 * Math.log(random());
  const u = centre.slice();
  for (const { vector, scale } of axes) {
    const along = scale * normal(random) * Math.sqrt(FREEDOM / chiSquared);
    for (let j = 0; j < u.length; j++) u[j]! += along * vector[j]!;
  }
  return u;
}

/** Importance sampling from components that are added one by one. Every sample is weighed against the whole mixture. */
export class Mixture {
  readonly samples: Sample[] = [];
  readonly components: Component[] = [];
  private readonly heights: number[] = [];
  private readonly proposed: number[] = [];

  constructor(
    private readonly logDensity: (u: number[]) => number,
    private readonly random: () => number,
  ) {}

  private density(k: number, u: readonly number[]): number {
    return this.heights[k]! * (1 + squaredDistance(this.components[k]!, u) / FREEDOM) ** (-(FREEDOM + u.length) / 2);
  }

  add(component: Component, count: number): void {
    const added = this.components.push(component) - 1;
    this.heights.push(component.axes.reduce((height, { scale }) => height / scale, count));
    this.samples.forEach(({ u }, i) => (this.proposed[i]! += this.density(added, u)));
    for (let i = 0; i < count; i++) {
      const u = drawFrom(component, this.random);
      const logDensity = this.logDensity(u);
      if (logDensity === -Infinity) continue;
      this.samples.push({ u, logDensity });
      this.proposed.push(sum(this.components.map((_, k) => this.density(k, u))));
    }
  }

  /** Weights that add up to 1, and how many independent samples they are worth. */
  weigh(): { weights: number[]; effective: number } {
    const logs = this.samples.map(({ logDensity }, i) => logDensity - Math.log(this.proposed[i]!));
    const highest = Math.max(...logs);
    const raw = logs.map((value) => Math.exp(value - highest));
    const total = sum(raw);
    const weights = raw.map((weight) => weight / total);
    return { weights, effective: weights.length > 0 ? 1 / dot(weights, weights) : 0 };
  }
}
