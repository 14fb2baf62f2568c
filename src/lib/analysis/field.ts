import { OUTSIDE } from "../model/compile";
import { sumAt, zeros } from "../numeric/vector";
import type { Structure } from "./structure";

/** A share between 0.3 and 1.3 that follows no pattern, so that no formula vanishes on it by accident. */
export function irregular(index: number): number {
  return 0.3 + (((index + 1) * 0.6180339887498949) % 1);
}

/** A model's rates of change at fixed parameter values. States list every compartment, and sinks are ignored. */
export class Field {
  /** The model has no size of its own, so it is analysed as x' = f(x) − x·Σf(x) with Σx = 1. */
  readonly proportions: boolean;
  private readonly direction: number[];

  constructor(
    readonly structure: Structure,
    readonly parameters: readonly number[],
    /** A typical number of people. */
    readonly population: number,
    proportions?: boolean,
  ) {
    this.direction = zeros(structure.size + 1);
    this.proportions = proportions ?? this.scalesWithSize();
  }

  private scalesWithSize(): boolean {
    const { size, active } = this.structure;
    const scaled = (factor: number): number[] =>
      this.values(zeros(size).map((_, i) => factor * this.population * irregular(i)));
    const base = scaled(1);
    // Powers of two are exact, and far-apart ones also catch a saturation that only sets in at another size.
    const follows = (factor: number): boolean =>
      scaled(factor).every((value, k) => Math.abs(value / factor - base[k]!) <= 1e-12 * Math.abs(base[k]!));
    return active.length > 0 && follows(2 ** 30) && follows(2 ** -30);
  }

  /** The size of a typical state. */
  get scale(): number {
    return this.proportions ? 1 : this.population;
  }

  /** The value of each term. */
  values(x: readonly number[], out = zeros(this.structure.terms.length)): number[] {
    this.structure.values(0, x, this.parameters, out);
    return out;
  }

  /** The derivative of each term by one compartment, times `length`. */
  slopes(x: readonly number[], compartment: number, length = 1, out = zeros(this.structure.terms.length)): number[] {
    this.direction[compartment] = length;
    this.structure.tangents(0, x, this.parameters, out, this.direction);
    this.direction[compartment] = 0;
    return out;
  }

  /** What the terms add to each compartment. */
  net(values: readonly number[]): number[] {
    const change = zeros(this.structure.size);
    this.structure.terms.forEach(({ from, to }, k) => {
      if (from !== OUTSIDE) change[from]! -= values[k]!;
      if (to !== OUTSIDE) change[to]! += values[k]!;
    });
    return change;
  }

  /** What the terms add to the whole population. */
  total(values: readonly number[]): number {
    let change = 0;
    this.structure.terms.forEach(({ from, to }, k) => {
      if (from === OUTSIDE) change += values[k]!;
      else if (to === OUTSIDE) change -= values[k]!;
    });
    return change;
  }

  /** The rate at which proportions are diluted by the population's growth. */
  dilution(x: readonly number[]): number {
    return this.proportions ? this.total(this.values(x)) / sumAt(x, this.structure.active) : 0;
  }

  /** Rows and columns for every compartment. */
  jacobian(x: readonly number[]): number[][] {
    const { size, active } = this.structure;
    const rows = zeros(size).map(() => zeros(size));
    const dilution = this.dilution(x);
    for (const j of active) {
      const slopes = this.slopes(x, j);
      const change = this.net(slopes);
      const growth = this.proportions ? this.total(slopes) : 0;
      for (const i of active) rows[i]![j] = change[i]! - x[i]! * growth - (i === j ? dilution : 0);
    }
    return rows;
  }

  /** Whether each compartment's inflow and outflow agree to within rounding. */
  isSteady(x: readonly number[]): boolean {
    const values = this.values(x);
    const change = this.net(values);
    const dilution = this.dilution(x);
    const traffic = zeros(x.length);
    this.structure.terms.forEach(({ from, to }, k) => {
      if (from !== OUTSIDE) traffic[from]! += Math.abs(values[k]!);
      if (to !== OUTSIDE) traffic[to]! += Math.abs(values[k]!);
    });
    const noise = this.proportions ? 1e-14 * Math.max(...traffic) : 0;
    return this.structure.active.every(
      (i) => Math.abs(change[i]! - x[i]! * dilution) <= 1e-8 * traffic[i]! + noise * x[i]!,
    );
  }
}
