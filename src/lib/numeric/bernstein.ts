// A polynomial on [0, 1] in Bernstein form, Σ c[k]·C(n, k)·s^k·(1 − s)^(n − k). It starts at the first coefficient,
// ends at the last, and never leaves the span of them all.

/** The product with the line from `start` to `end`, one degree higher. */
export function timesLine(coefficients: readonly number[], start: number, end: number): number[] {
  const degree = coefficients.length;
  return [...coefficients, 0].map(
    (value, k) => (1 - k / degree) * start * value + (k / degree) * end * (coefficients[k - 1] ?? 0),
  );
}

/** The polynomial on [0, ½] and on [½, 1], by de Casteljau's rule. */
export function halves(coefficients: readonly number[]): [number[], number[]] {
  const [left, right]: [number[], number[]] = [[], []];
  for (let row = coefficients; row.length > 0; row = row.slice(1).map((value, k) => (value + row[k]!) / 2)) {
    left.push(row[0]!);
    right.unshift(row.at(-1)!);
  }
  return [left, right];
}
