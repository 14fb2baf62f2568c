import type { Complex } from "../numeric/eigenvalues";
import { LinearSystem } from "../numeric/lu";
import { range } from "../numeric/vector";

/** Coefficients of det(λI − J), highest power first. */
export function characteristicPolynomial(eigenvalues: readonly Complex[]): number[] {
  let coefficients = [1];
  for (const { re, im } of eigenvalues.filter((value) => value.im >= 0)) {
    const factor = im === 0 ? [1, -re] : [1, -2 * re, re * re + im * im];
    const before = coefficients;
    coefficients = range(before.length + factor.length - 1).map((k) =>
      factor.reduce((total, f, i) => total + f * (before[k - i] ?? 0), 0),
    );
  }
  return coefficients;
}

function leadingMinors(coefficients: readonly number[]): number[] {
  return range(coefficients.length - 1).map((last) => {
    const system = new LinearSystem(last + 1);
    for (let i = 0; i <= last; i++)
      for (let j = 0; j <= last; j++) system.matrix[i * (last + 1) + j] = coefficients[2 * j - i + 1] ?? 0;
    return system.factor() ? system.determinant() : 0;
  });
}

/**
 * The Routh–Hurwitz determinants, all positive exactly when the state is stable. In large models they underflow or
 * lose their digits, which nudging the coefficients reveals; those are null rather than wrong.
 */
export function hurwitzDeterminants(coefficients: readonly number[], marginal: boolean): (number | null)[] {
  const nudged = leadingMinors(coefficients.map((value, k) => value * (1 + 1e-14 * Math.sin(7 * k))));
  const degree = coefficients.length - 1;
  return leadingMinors(coefficients).map((value, k) => {
    if (Math.abs(value) > 1e-290 && Math.abs(nudged[k]! / value - 1) < 1e-5) return value;
    // Eigenvalues on the imaginary axis make the last determinants zero; in a small model nothing else could.
    return (marginal || value === 0) && degree <= 12 && (value === 0 || k >= degree - 2) ? 0 : null;
  });
}
