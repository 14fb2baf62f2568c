import { OUTSIDE } from "../model/compile";
import { spectralRadius } from "../numeric/eigenvalues";
import { reachable, type Edge } from "../numeric/graphs";
import { LinearSystem } from "../numeric/lu";
import { indicesWhere, range, zeros } from "../numeric/vector";
import type { Field } from "./field";

/** New infections F and all other movements V among the infected (van den Driessche and Watmough, 2002). */
export interface Linearisation {
  F: number[][];
  V: number[][];
}

/** From each term's slope by each infected compartment. */
export function assemble(field: Field, slopes: readonly number[][], dilution: number): Linearisation {
  const { infected, isInfected, terms } = field.structure;
  const F = infected.map(() => zeros(infected.length));
  const V = infected.map(() => zeros(infected.length));
  terms.forEach(({ from, to, infection }, k) => {
    const leaves = from !== OUTSIDE && isInfected[from] ? V[infected.indexOf(from)] : undefined;
    const enters = to !== OUTSIDE && isInfected[to] ? (infection ? F : V)[infected.indexOf(to)] : undefined;
    for (let j = 0; (leaves || enters) && j < infected.length; j++) {
      if (leaves) leaves[j]! += slopes[j]![k]!;
      if (enters) enters[j]! += infection ? slopes[j]![k]! : -slopes[j]![k]!;
    }
  });
  V.forEach((row, i) => (row[i]! += dilution));
  return { F, V };
}

export function linearise(field: Field, diseaseFree: readonly number[]): Linearisation {
  const slopes = field.structure.infected.map((j) => field.slopes(diseaseFree, j));
  return assemble(field, slopes, field.dilution(diseaseFree));
}

/** The columns `wanted` of F·V⁻¹, or nothing if an infection that can spread would never end. */
export function nextGenerationColumns({ F, V }: Linearisation, wanted: readonly number[]): number[][] | undefined {
  // Compartments that never lead to new infections are left out, so it does no harm if nobody ever leaves them.
  const feeds: Edge[] = [];
  V.forEach((row, i) => row.forEach((value, j) => value !== 0 && i !== j && feeds.push([i, j])));
  const infectious = indicesWhere(F, (_, j) => F.some((row) => row[j] !== 0));
  const relevant = indicesWhere(reachable(V.length, feeds, infectious), Boolean);

  const system = new LinearSystem(relevant.length);
  relevant.forEach((i, row) =>
    relevant.forEach((j, column) => (system.matrix[row * relevant.length + column] = V[i]![j]!)),
  );
  if (!system.factor()) return undefined;
  const columns: number[][] = [];
  for (const start of wanted) {
    const stay = zeros(relevant.length);
    if (relevant.includes(start)) stay[relevant.indexOf(start)] = 1;
    system.solve(stay);
    const longest = Math.max(...stay);
    if (stay.some((time) => time < 0 && time < -1e-9 * longest)) return undefined;
    columns.push(F.map((row) => relevant.reduce((total, j, k) => total + row[j]! * stay[k]!, 0)));
  }
  return columns;
}

/** The spectral radius of F·V⁻¹: infinite when infections never end, NaN when the rates have no slope. */
export function reproductionNumber(matrices: Linearisation): number {
  const { F, V } = matrices;
  if (!F.every((row, i) => row.every(Number.isFinite) && V[i]!.every(Number.isFinite))) return NaN;
  const entries = indicesWhere(F, (row) => row.some((value) => value !== 0));
  const columns = nextGenerationColumns(matrices, entries);
  if (!columns?.every((column) => column.every(Number.isFinite))) return Infinity;
  return spectralRadius(entries.map((i) => range(entries.length).map((column) => columns[column]![i]!)));
}
