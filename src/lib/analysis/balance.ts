import { OUTSIDE } from "../model/compile";
import { LinearSystem } from "../numeric/lu";
import { sumAt, zeros } from "../numeric/vector";
import type { Field } from "./field";

/** Holds the force of infection, log(boost · infected / scale), at `level`, and lets the infection flows' boost vary. */
export interface Forcing {
  level: number;
  logBoost: number;
}

const MAX_ITERATIONS = 50;
const MAX_LEAP = 3;

/**
 * Finds steady states in which the `free` compartments are occupied, by Newton's method on log(inflow / outflow)
 * over log(x). In logarithms the size of the population drops out, a compartment of a millionth of a person is as
 * well resolved as one of millions, and the iteration cannot slide into a state with an empty compartment.
 */
export class Balance {
  private readonly totals: { row: number; members: number[]; total: number }[];
  private readonly infected: number[];
  private readonly systems: LinearSystem[] = [];
  private readonly scratch: Record<"values" | "slopes" | "gain" | "loss" | "dGain" | "dLoss" | "step", number[]>;

  constructor(
    private readonly field: Field,
    private readonly free: readonly number[],
    conserved: readonly number[][],
    /** The state that gives each conserved group its total. */
    start: readonly number[],
  ) {
    const { isInfected, terms, size } = field.structure;
    this.infected = free.filter((i) => isInfected[i]);
    this.totals = conserved.flatMap((group) => {
      const members = group.filter((i) => free.includes(i));
      // A group's total takes the place of its largest member's balance, which the other balances imply.
      const largest = members.reduce((best, i) => (start[i]! > start[best]! ? i : best), members[0]!);
      return members.length > 0 ? [{ row: free.indexOf(largest), members, total: sumAt(start, group) }] : [];
    });
    const [values, slopes] = [zeros(terms.length), zeros(terms.length)];
    const make = (): number[] => zeros(size + 1);
    this.scratch = { values, slopes, gain: make(), loss: make(), dGain: make(), dLoss: make(), step: make() };
  }

  /** Adds up amounts by the direction in which each term runs now. The last entry is the outside world's. */
  private gather(amounts: readonly number[], boost: number, others: number, gain: number[], loss: number[]): void {
    const { terms, size } = this.field.structure;
    const { values } = this.scratch;
    for (let i = 0; i <= size; i++) gain[i] = loss[i] = 0;
    for (let k = 0; k < terms.length; k++) {
      if (amounts[k] === 0) continue;
      const term = terms[k]!;
      const amount = amounts[k]! * (term.infection ? boost : others);
      const from = term.from === OUTSIDE ? size : term.from;
      const to = term.to === OUTSIDE ? size : term.to;
      if (values[k]! >= 0) {
        gain[to]! += amount;
        loss[from]! += amount;
      } else {
        gain[from]! -= amount;
        loss[to]! -= amount;
      }
    }
  }

  /** Fills the Newton system at `x`, with the negated residuals in `step`. */
  private linearise(x: readonly number[], forcing: Forcing | undefined, { matrix, size: n }: LinearSystem): void {
    const { field, free } = this;
    const { values, slopes, gain, loss, dGain, dLoss, step } = this.scratch;
    const outside = field.structure.size;
    const boost = forcing ? Math.exp(forcing.logBoost) : 1;
    const share = field.proportions ? 1 : 0;

    this.gather(field.values(x, values), boost, 1, gain, loss);
    // In proportions, others' deaths raise a compartment's share, and births lower it.
    const [deaths, births] = [share * gain[outside]!, share * loss[outside]!];
    for (let row = 0; row < free.length; row++) {
      const i = free[row]!;
      step[row] = Math.log((loss[i]! += x[i]! * births) / (gain[i]! += x[i]! * deaths));
    }
    for (let column = 0; column < n; column++) {
      const j = column < free.length ? free[column]! : -1;
      if (j < 0) this.gather(values, boost, 0, dGain, dLoss);
      else this.gather(field.slopes(x, j, x[j], slopes), boost, 1, dGain, dLoss);
      for (let row = 0; row < free.length; row++) {
        const i = free[row]!;
        const gained = dGain[i]! + x[i]! * (share * dGain[outside]! + (i === j ? deaths : 0));
        const lost = dLoss[i]! + x[i]! * (share * dLoss[outside]! + (i === j ? births : 0));
        matrix[row * n + column] = gained / gain[i]! - lost / loss[i]!;
      }
    }

    for (const { row, members, total } of this.totals) this.holdSum(x, matrix, n, row, members, Math.log(total));
    if (forcing) {
      this.holdSum(x, matrix, n, n - 1, this.infected, forcing.level - forcing.logBoost + Math.log(field.scale));
      matrix[n * n - 1] = 1;
    }
  }

  private holdSum(
    x: readonly number[],
    matrix: number[],
    n: number,
    row: number,
    members: number[],
    logTotal: number,
  ): void {
    const total = sumAt(x, members);
    this.scratch.step[row] = logTotal - Math.log(total);
    for (let column = 0; column < n; column++) matrix[row * n + column] = 0;
    for (const i of members) matrix[row * n + this.free.indexOf(i)] = x[i]! / total;
  }

  /** Moves `x`, and the boost of `forcing`, to a steady state. False if there is none within reach. */
  solve(x: number[], forcing?: Forcing): boolean {
    const { free, field } = this;
    const { step } = this.scratch;
    const n = free.length + (forcing ? 1 : 0);
    const system = (this.systems[forcing ? 1 : 0] ??= new LinearSystem(n));
    // What follows a step of this size is its square. A forced state is only a guide to the exact ones.
    const accuracy = forcing ? 1e-4 : 1e-8;
    const largestOf = (): number => {
      let largest = 0;
      for (let row = 0; row < n; row++) largest = Math.max(largest, Math.abs(step[row]!));
      return largest;
    };
    let leap = MAX_LEAP;
    let previous = Infinity;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.linearise(x, forcing, system);
      const residual = largestOf();
      if (!Number.isFinite(residual) || !system.factor()) return false;
      leap = residual > previous ? leap / 2 : Math.min(MAX_LEAP, leap * 1.5);
      previous = residual;
      system.solve(step);
      const length = largestOf();
      const damping = Math.min(1, leap / length);
      for (let row = 0; row < free.length; row++) x[free[row]!]! *= Math.exp(damping * step[row]!);
      if (forcing) forcing.logBoost += damping * step[n - 1]!;
      if (length < accuracy) return true;
      if (leap < 0.01 || free.some((i) => !(x[i]! > 1e-40 * field.scale && x[i]! < 1e30 * field.scale))) return false;
    }
    return false;
  }
}
