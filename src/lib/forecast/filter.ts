import { YEARLY_WAVES, type Frame, type Slot } from "./frame";
import type { Member } from "./members";

/** A belief about a level, log(1 + cases). */
export interface Estimate {
  mean: number;
  variance: number;
}

// The state. The level is USUAL + EXCESS + the waves. DRAIN is R0 over the share of infections that are reported.
const [EXCESS, GROWTH, DRAIN, USUAL, WAVES] = [0, 1, 2, 3, 4];

const START = { excess: 1, growth: 0.04, usual: 4, weekday: 0.04 };
const FIRST_SCALE = 0.02;
const USUAL_NOISE = 0.02;
const WAVE_NOISE = 0.0003;
/** Bounds on the excess and the growth, and on their standard deviations, for long gaps and wild counts. */
const LARGEST = { excess: 25, growth: 3 };
/** A count further than this many standard deviations from the prediction may be a reporting spike, and weighs less. */
const SURPRISE = 2;
/**
 * Two errors running beyond `deviations`, on the same side, are a real change. The other figures are the shares of the
 * squared error by which the filter then doubts its state and raises its scale, and doubts its excess after the first.
 */
const BREAK = { deviations: 2.5, excess: 0.5, usual: 0.3, growth: 0.05, scale: 0.007, alone: 0.05 };
const SCALE = { slowestLearning: 0.015, largestError: 9, least: 1e-6, most: 4 };
/** After a year's gap nothing is left to forget. */
const MOST_STEPS = 52;
const LONGEST_STEP = 1.25;

/** The variance of log(1 + y) for a Poisson count, by the delta method, kept above zero where no case is expected. */
function poissonVariance(cases: number, exposure: number): number {
  return (cases + 0.3) / (cases + 1.3) ** 2 / exposure;
}

/** An extended Kalman filter on the logarithm of the counts, which also learns how noisy they are. */
export class Filter {
  private readonly size: number;
  /** The first of the frame's waves that this filter has. */
  private readonly firstWave: number;
  /** The state, followed by its covariance row by row. */
  private readonly belief: Float64Array;
  private readonly scratch: Float64Array;
  /** The covariance of each state with the level, as `levelVariance` left it. */
  private readonly gain: Float64Array;
  private scale = FIRST_SCALE;
  private seen = 0;
  /** The side on which the last count fell far from its prediction, or 0. */
  private strayed = 0;

  constructor(
    readonly member: Member,
    private readonly frame: Frame,
    level: number,
    private slot: Slot,
  ) {
    const weekdays = frame.frequencies.slice(YEARLY_WAVES).map(() => START.weekday);
    const waves = [...member.season.map((deviation) => deviation ** 2), ...weekdays];
    const variances = [
      START.excess,
      START.growth,
      member.drain ** 2,
      START.usual,
      ...waves.flatMap((each) => [each, each]),
    ];
    const n = (this.size = variances.length);
    this.firstWave = 2 * (YEARLY_WAVES - member.season.length);
    this.belief = new Float64Array(n + n * n);
    this.belief[USUAL] = level;
    this.belief[DRAIN] = member.drain;
    variances.forEach((variance, i) => (this.belief[n + i * n + i] = variance));
    this.scratch = new Float64Array(this.belief.length);
    this.gain = new Float64Array(n);
  }

  /** Takes in the next count, and says whether it broke with the past. `usualCases` is the mean of about the past year. */
  observe(level: number, slot: Slot, usualCases: number): boolean {
    const { belief: b, size: n, gain } = this;
    this.advance(b, this.slot, slot, usualCases);
    this.slot = slot;
    const mean = this.level(b, slot);
    const poisson = poissonVariance(this.frame.casesAt(mean), slot.exposure);
    const noise = this.scale * this.member.reportNoise + poisson;
    const error = level - mean;
    let variance = this.levelVariance(b, slot) + noise;
    const squared = error ** 2 / variance;
    const unexplained = error ** 2 - BREAK.deviations ** 2 * variance;
    const strayed = unexplained > 0 ? Math.sign(error) : 0;
    const broke = strayed !== 0 && strayed === this.strayed;
    this.strayed = strayed;
    if (broke) {
      this.doubt(b, EXCESS, BREAK.excess * unexplained);
      this.doubt(b, USUAL, BREAK.usual * unexplained);
      this.doubt(b, GROWTH, BREAK.growth * unexplained);
      this.scale = Math.max(this.scale, BREAK.scale * unexplained);
      variance = this.levelVariance(b, slot) + noise;
    }
    // Huber's weight.
    const precision = 1 / (variance * Math.max(1, Math.abs(error) / Math.sqrt(variance) / SURPRISE));
    for (let i = 0; i < n; i++) {
      const weight = gain[i]! * precision;
      b[i]! += weight * error;
      // Mirrored, since rounding that breaks the symmetry would grow from step to step.
      for (let j = 0; j <= i; j++) b[n + j * n + i] = b[n + i * n + j]! -= weight * gain[j]!;
    }
    if (strayed !== 0 && !broke) this.doubt(b, EXCESS, BREAK.alone * unexplained);
    b[DRAIN] = Math.max(0, b[DRAIN]!);

    if (++this.seen === 1) return false;
    const rate = Math.max(SCALE.slowestLearning, 2 / (this.seen + 4)) * Math.max(0.2, 1 - poisson / variance);
    const scale = this.scale * (1 + rate * (Math.min(squared, SCALE.largestError) - 1));
    this.scale = Math.min(SCALE.most, Math.max(SCALE.least, scale));
    return broke;
  }

  /** The level that will be reported in each of the next periods. */
  predict(slots: readonly Slot[], usualCases: number): Estimate[] {
    const { scratch: b, frame } = this;
    b.set(this.belief);
    return slots.map((slot, i) => {
      this.advance(b, slots[i - 1] ?? this.slot, slot, usualCases);
      const mean = Math.min(frame.ceiling, this.level(b, slot));
      const noise = this.scale * this.member.reportNoise + poissonVariance(frame.casesAt(mean), slot.exposure);
      return { mean, variance: this.levelVariance(b, slot) + noise };
    });
  }

  private doubt(b: Float64Array, state: number, variance: number): void {
    b[this.size * (state + 1) + state]! += variance;
  }

  private level(b: Float64Array, { waves }: Slot): number {
    let level = b[EXCESS]! + b[USUAL]!;
    for (let i = WAVES; i < this.size; i++) level += b[i]! * waves[this.firstWave + i - WAVES]!;
    return level;
  }

  private levelVariance(b: Float64Array, slot: Slot): number {
    const { size: n, gain } = this;
    const offset = this.firstWave - WAVES;
    for (let i = 0, row = n; i < n; i++, row += n) {
      let covariance = b[row + EXCESS]! + b[row + USUAL]!;
      for (let j = WAVES; j < n; j++) covariance += b[row + j]! * slot.waves[offset + j]!;
      gain[i] = covariance;
    }
    return Math.max(0, this.level(gain, slot));
  }

  private advance(b: Float64Array, from: Slot, to: Slot, usualCases: number): void {
    const elapsed = to.time - from.time;
    const steps = Math.min(MOST_STEPS, Math.ceil(elapsed / LONGEST_STEP));
    for (let i = 0; i < steps; i++) this.step(b, Math.min(LONGEST_STEP, elapsed / steps), from, usualCases);
  }

  /** growth ← momentum·growth − drain·(susceptibles used up), then excess ← persistence·excess + growth. */
  private step(b: Float64Array, dt: number, slot: Slot, usualCases: number): void {
    const { size: n, member, frame } = this;
    const persistence = dt === 1 ? member.persistence : member.persistence ** dt;
    const momentum = dt === 1 ? member.momentum : member.momentum ** dt;
    const cases = frame.casesAt(this.level(b, slot));
    const used = dt * frame.depletion * (cases - (member.endemic ? usualCases : 0));
    // The slope of that loss by the level, limited so that the linearised step stays stable.
    const feedback = dt * Math.min(1, b[DRAIN]! * frame.depletion * cases);
    b[GROWTH] = momentum * b[GROWTH]! - b[DRAIN]! * used;
    b[EXCESS] = persistence * b[EXCESS]! + dt * b[GROWTH];

    // The covariance becomes F·P·Fᵀ: the same two sums, down its columns and then along its rows.
    for (let pass = 0; pass < 2; pass++) {
      const stride = pass === 0 ? n : 1;
      for (let i = 0, at = n; i < n; i++, at += pass === 0 ? 1 : n) {
        const excess = b[at + EXCESS * stride]!;
        const next =
          momentum * b[at + GROWTH * stride]! -
          used * b[at + DRAIN * stride]! -
          feedback * (excess + b[at + USUAL * stride]!);
        b[at + GROWTH * stride] = next;
        b[at + EXCESS * stride] = persistence * excess + dt * next;
      }
    }
    const noise = dt * this.scale;
    const drift = noise * member.growthNoise;
    this.doubt(b, EXCESS, noise * member.jumpNoise + drift * dt * dt);
    b[n + EXCESS * n + GROWTH]! += drift * dt;
    b[n + GROWTH * n + EXCESS]! += drift * dt;
    this.doubt(b, GROWTH, drift);
    this.doubt(b, USUAL, noise * USUAL_NOISE);
    for (let i = WAVES; i < n; i++) this.doubt(b, i, noise * WAVE_NOISE);
    this.limit(b, GROWTH, LARGEST.growth);
    this.limit(b, EXCESS, LARGEST.excess);
  }

  private limit(b: Float64Array, state: number, largest: number): void {
    const n = this.size;
    b[state] = Math.max(-largest, Math.min(largest, b[state]!));
    const factor = largest / Math.sqrt(b[n + state * n + state]!);
    for (let i = 0; factor < 1 && i < n; i++) {
      b[n + state * n + i]! *= factor;
      b[n + i * n + state]! *= factor;
    }
  }
}
