import { francisEigenvalues, type Complex } from "./francis";
import { range } from "./vector";

export type { Complex };

/** Groups of rows that all influence each other. The matrix is block triangular in them. */
export function irreducibleBlocks(matrix: readonly number[][]): number[][] {
  const all = range(matrix.length);
  const leads = matrix.map((row, i) => row.map((value, j) => value !== 0 || i === j));
  for (const k of all) for (const row of leads) if (row[k]) for (const j of all) row[j] ||= leads[k]![j]!;
  const blocks = all.map((i) => all.filter((j) => leads[i]![j] && leads[j]![i]));
  return blocks.filter((block, i) => block[0] === i);
}

/** Osborne's balancing, by powers of two: compartments of very different sizes would otherwise cost digits. */
function balance(matrix: number[][]): number[][] {
  const all = range(matrix.length);
  for (let changed = true, pass = 0; changed && pass < 50; pass++) {
    changed = false;
    for (const i of all) {
      let [row, column] = [0, 0];
      for (const j of all) {
        if (j === i) continue;
        row += Math.abs(matrix[i]![j]!);
        column += Math.abs(matrix[j]![i]!);
      }
      const factor = 2 ** Math.trunc(Math.log2(row / column) / 2);
      if (factor === 1 || !(factor > 0 && factor < Infinity)) continue;
      changed = true;
      for (const j of all) {
        matrix[i]![j]! /= factor;
        matrix[j]![i]! *= factor;
      }
    }
  }
  return matrix;
}

/**
 * Of a finite matrix, largest real part first. Taking it block by block keeps the repeated eigenvalues of a chain of
 * equal stages exact, where the QR method alone would scatter them.
 */
export function eigenvalues(matrix: readonly number[][]): Complex[] {
  return irreducibleBlocks(matrix)
    .flatMap((block) => francisEigenvalues(balance(submatrix(matrix, block))))
    .sort(byRealPart);
}

export function byRealPart(a: Complex, b: Complex): number {
  return b.re - a.re || b.im - a.im;
}

export function submatrix<T>(matrix: readonly T[][], indices: readonly number[]): T[][] {
  return indices.map((i) => indices.map((j) => matrix[i]![j]!));
}

export function spectralRadius(matrix: readonly number[][]): number {
  if (matrix.length === 1) return Math.abs(matrix[0]![0]!);
  if (matrix.length === 2) {
    const [[a, b], [c, d]] = matrix as [[number, number], [number, number]];
    const discriminant = ((a - d) / 2) ** 2 + b * c;
    if (discriminant >= 0) return Math.abs(a + d) / 2 + Math.sqrt(discriminant);
  }
  return Math.max(0, ...eigenvalues(matrix).map(({ re, im }) => Math.hypot(re, im)));
}
