export interface Complex {
  re: number;
  im: number;
}

const MAX_SWEEPS = 200;

/** Reflects rows and columns `first…` of the block `low…high`, so that the vector `x` becomes a multiple of (1, 0, …). */
function reflect(h: number[][], x: number[], first: number, low: number, high: number): void {
  const length = Math.hypot(...x);
  if (length === 0) return;
  const v = x.map((value) => value / length);
  v[0]! += v[0]! < 0 ? -1 : 1;
  const weight = 1 / Math.abs(v[0]!);
  for (let j = Math.max(low, first - 1); j <= high; j++) {
    let dot = 0;
    for (let k = 0; k < v.length; k++) dot += v[k]! * h[first + k]![j]!;
    for (let k = 0; k < v.length; k++) h[first + k]![j]! -= weight * dot * v[k]!;
  }
  for (let i = low; i <= Math.min(high, first + v.length); i++) {
    const row = h[i]!;
    let dot = 0;
    for (let k = 0; k < v.length; k++) dot += v[k]! * row[first + k]!;
    for (let k = 0; k < v.length; k++) row[first + k]! -= weight * dot * v[k]!;
  }
}

/** Clears `count` − 1 entries of a column below its subdiagonal. */
function clearBelow(h: number[][], column: number, count: number, low: number, high: number): void {
  const rows = h.slice(column + 1, column + 1 + count);
  reflect(
    h,
    rows.map((row) => row[column]!),
    column + 1,
    low,
    high,
  );
  for (const row of rows.slice(1)) row[column] = 0;
}

function ofTwoByTwo(a: number, b: number, c: number, d: number): Complex[] {
  const half = (a - d) / 2;
  const discriminant = half * half + b * c;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return [root, -root].map((im) => ({ re: d + half, im }));
  const far = half + (half < 0 ? -root : root);
  return [d + far, far === 0 ? d : d - (b * c) / far].map((re) => ({ re, im: 0 }));
}

/**
 * Eigenvalues by Francis's double-shift QR method (Golub and Van Loan, Matrix Computations, 7.5); `h` is overwritten.
 * ml-matrix's version has no limit on its sweeps, and never returns for some models of identical linked districts.
 * Any that do not converge here are NaN.
 */
export function francisEigenvalues(h: number[][]): Complex[] {
  const at = (i: number, j: number): number => h[i]![j]!;
  const size = h.length;
  for (let column = 0; column < size - 2; column++) clearBelow(h, column, size - column - 1, 0, size - 1);
  const norm = Math.max(...h.map((row) => Math.max(...row.map(Math.abs))));

  const found: Complex[] = [];
  for (let high = size - 1, sweeps = 0; high >= 0;) {
    // Among nearly equal eigenvalues, rounding can keep an entry from ever becoming negligible.
    const tolerance = Number.EPSILON * 2 ** Math.max(0, (sweeps - 30) / 8);
    let low = high;
    while (
      low > 0 &&
      Math.abs(at(low, low - 1)) > tolerance * (Math.abs(at(low - 1, low - 1)) + Math.abs(at(low, low)) || norm)
    )
      low--;
    if (low > 0) h[low]![low - 1] = 0;
    if (high - low < 2) {
      found.push(
        ...(low === high
          ? [{ re: at(low, low), im: 0 }]
          : ofTwoByTwo(at(low, low), at(low, high), at(high, low), at(high, high))),
      );
      [high, sweeps] = [low - 1, 0];
      continue;
    }
    if (++sweeps > MAX_SWEEPS) return h.map(() => ({ re: NaN, im: NaN }));

    // The usual shifts can cycle, so every tenth sweep takes others.
    const kick = sweeps % 10 === 0 ? Math.abs(at(high, high - 1)) + Math.abs(at(high - 1, high - 2)) : 0;
    const [a, d] = kick
      ? [at(high, high) + 0.75 * kick, at(high, high) + 0.75 * kick]
      : [at(high - 1, high - 1), at(high, high)];
    const bc = kick ? -0.44 * kick * kick : at(high - 1, high) * at(high, high - 1);
    const [corner, below] = [at(low, low), at(low + 1, low)];
    const start = [
      (corner - a) * (corner - d) - bc + at(low, low + 1) * below,
      below * (corner - a + (at(low + 1, low + 1) - d)),
      below * at(low + 2, low + 1),
    ];
    reflect(h, start, low, low, high);
    for (let column = low; column < high - 1; column++) clearBelow(h, column, Math.min(3, high - column), low, high);
  }
  return found;
}
