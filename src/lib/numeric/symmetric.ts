import { range } from "./vector";

const MAX_SWEEPS = 30;

/** The eigenvalues and unit eigenvectors of a symmetric matrix, by Jacobi's rotations. */
export function symmetricEigen(matrix: readonly number[][]): { value: number; vector: number[] }[] {
  const a = matrix.map((row) => row.slice());
  const all = range(a.length);
  const vectors = all.map((i) => all.map((j) => Number(i === j)));
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (const p of all) {
      for (const q of all.slice(p + 1)) {
        if (!(a[p]![q]! ** 2 > 1e-26 * Math.abs(a[p]![p]! * a[q]![q]!))) continue;
        turned = true;
        const angle = Math.atan((2 * a[p]![q]!) / (a[p]![p]! - a[q]![q]!)) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (x: number, y: number): [number, number] => [cos * x + sin * y, cos * y - sin * x];
        for (const row of a) [row[p], row[q]] = turn(row[p]!, row[q]!);
        for (const rows of [a, vectors])
          for (const k of all) [rows[p]![k], rows[q]![k]] = turn(rows[p]![k]!, rows[q]![k]!);
      }
    }
  }
  return all.map((i) => ({ value: a[i]![i]!, vector: vectors[i]! }));
}
