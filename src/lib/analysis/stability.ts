import { byRealPart, eigenvalues, type Complex } from "../numeric/eigenvalues";
import type { Field } from "./field";
import { supportOf } from "./support";

export type Stability = "stable" | "unstable" | "marginal";

export interface Spectrum {
  /** The compartments of the Jacobian. In proportions one is left out, being 1 minus the others. */
  variables: number[];
  jacobian: number[][];
  eigenvalues: Complex[];
  stability: Stability;
  /** The verdict on disturbances that keep a closed population's size, to which a zero eigenvalue says nothing. */
  stabilityAtFixedSize: Stability;
}

/** Eliminates one compartment of each group whose total is constant. */
function reduce(field: Field, full: number[][], groups: number[][]): { variables: number[]; matrix: number[][] } {
  const { active, isInfected } = field.structure;
  const dropped = groups.map((group) => group.findLast((i) => !isInfected[i]) ?? group.at(-1)!);
  const variables = active.filter((i) => !dropped.includes(i));
  const partner = variables.map((j) => dropped[groups.findIndex((group) => group.includes(j))]);
  const entry = (i: number, j: number, other: number | undefined): number => {
    const value = full[i]![j]! - (other === undefined ? 0 : full[i]![other]!);
    // Terms that cancel on paper leave rounding behind, which would read as a tiny rate.
    return Math.abs(value) < 1e-14 * Math.abs(full[i]![j]!) ? 0 : value;
  };
  return { variables, matrix: variables.map((i) => variables.map((j, column) => entry(i, j, partner[column]))) };
}

function verdict(values: readonly Complex[]): Stability {
  const leading = values[0]?.re ?? -1;
  return leading === 0 ? "marginal" : leading > 0 ? "unstable" : "stable";
}

/** Nothing where the rates have no finite slope at the state. */
export function spectrumAt(field: Field, state: readonly number[]): Spectrum | undefined {
  const { active } = field.structure;
  const full = field.jacobian(state);
  if (!full.every((row) => row.every(Number.isFinite))) return undefined;
  const shown = reduce(field, full, field.proportions ? [active] : []);
  const core = reduce(field, full, supportOf(field, active).conserved);

  const raw = eigenvalues(core.matrix);
  if (raw.some(({ re }) => Number.isNaN(re))) return undefined;
  const values = field.values(state);
  const turnover = field.structure.terms.map(({ from }, k) => (state[from] ? Math.abs(values[k]!) / state[from] : 0));
  const noise = 2e-14 * Math.max(...raw.map(({ re, im }) => Math.hypot(re, im)), ...turnover);
  const clean = (part: number): number => (Math.abs(part) <= noise ? 0 : part);
  const moving = raw.map(({ re, im }) => ({ re: clean(re), im: clean(im) })).sort(byRealPart);
  const neutral = shown.variables.slice(core.variables.length).map(() => ({ re: 0, im: 0 }));
  const all = [...moving, ...neutral].sort(byRealPart);
  return {
    variables: shown.variables,
    jacobian: shown.matrix,
    eigenvalues: all,
    stability: verdict(all),
    stabilityAtFixedSize: verdict(moving),
  };
}
