import { logGamma } from "../fitting/distributions";

/** Box and Muller's transformation. */
export function normal(random: () => number): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

const SMALL_MEAN = 20;
/** Beyond this, rounding in the log-probability is a larger error than the skew that a normal curve lacks. */
const HUGE_MEAN = 1e9;

export function poisson(mean: number, random: () => number): number {
  if (mean < SMALL_MEAN) {
    let count = 0;
    for (let mass = Math.exp(-mean), left = random() - mass; left > 0 && mass > 0; left -= mass) mass *= mean / ++count;
    return count;
  }
  if (mean > HUGE_MEAN) return Math.round(mean + Math.sqrt(mean) * normal(random));
  // Transformed rejection with squeeze: Hörmann (1993), algorithm PTRS.
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random() - 0.5;
    const v = random();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (Math.log(height) <= count * Math.log(mean) - mean - logGamma(count + 1)) return count;
  }
}
