import { range, zeros } from "./vector";

/**
 * LU decomposition with partial pivoting that reuses its storage. The stiff solver and Newton's method factor
 * thousands of tiny matrices a second, where a general library's allocations cost more than the arithmetic.
 */
export class LinearSystem {
  /** Row by row; overwritten by `factor`. */
  readonly matrix: number[];
  private readonly pivots: number[];

  constructor(readonly size: number) {
    this.matrix = zeros(size * size);
    this.pivots = range(size);
  }

  /** False when the matrix is singular or not finite. */
  factor(): boolean {
    const { matrix: a, size: n } = this;
    for (let k = 0; k < n; k++) {
      let best = k;
      for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]!) > Math.abs(a[best * n + k]!)) best = i;
      const pivot = a[best * n + k]!;
      if (pivot === 0 || !Number.isFinite(pivot)) return false;
      this.pivots[k] = best;
      for (let j = 0; best !== k && j < n; j++) {
        const kept = a[k * n + j]!;
        a[k * n + j] = a[best * n + j]!;
        a[best * n + j] = kept;
      }
      for (let i = k + 1; i < n; i++) {
        const factor = (a[i * n + k]! /= pivot);
        if (factor !== 0) for (let j = k + 1; j < n; j++) a[i * n + j]! -= factor * a[k * n + j]!;
      }
    }
    return true;
  }

  /** Replaces `b` with the solution of A·x = b. */
  solve(b: number[]): void {
    const { matrix: a, size: n } = this;
    for (let i = 0; i < n; i++) {
      const row = this.pivots[i]!;
      let value = b[row]!;
      b[row] = b[i]!;
      for (let j = 0; j < i; j++) value -= a[i * n + j]! * b[j]!;
      b[i] = value;
    }
    for (let i = n - 1; i >= 0; i--) {
      let value = b[i]!;
      for (let j = i + 1; j < n; j++) value -= a[i * n + j]! * b[j]!;
      b[i] = value / a[i * n + i]!;
    }
  }

  /** After a successful `factor`. */
  determinant(): number {
    let product = 1;
    for (let i = 0; i < this.size; i++) product *= this.matrix[i * this.size + i]! * (this.pivots[i] === i ? 1 : -1);
    return product;
  }
}
