import fc from "fast-check";
import { expect, test } from "vitest";
import { createAnalyser } from "@/lib/engine";
import { eigenvalues } from "@/lib/numeric/eigenvalues";
import { range, sum } from "@/lib/numeric/vector";
import { patches } from "../support/models.js";
import { expectClose } from "../support/reference";

test("the sums of the eigenvalues' powers are the traces of the matrix's powers", () => {
  const matrices = fc.integer({ min: 1, max: 9 }).chain((n) => {
    const exactly = { minLength: n, maxLength: n };
    return fc.array(fc.array(fc.constantFrom(0, 0, 0, 1, -1, 0.5, 2.3), exactly), exactly);
  });
  fc.assert(
    fc.property(matrices, (matrix) => {
      const values = eigenvalues(matrix);
      let power = matrix;
      for (let k = 1; k <= matrix.length; k++) {
        const actual = sum(values.map(({ re, im }) => Math.hypot(re, im) ** k * Math.cos(k * Math.atan2(im, re))));
        expectClose(actual, sum(power.map((row, i) => row[i])), 1e-9, 1e-11 * 4 ** k);
        power = power.map((row) => row.map((_, j) => sum(row.map((value, i) => value * matrix[i][j]))));
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([3, 4, 12, 50])("a cycle of %d has the roots of unity", (n) => {
  const values = eigenvalues(range(n).map((i) => range(n).map((j) => Number(j === (i + 1) % n))));
  for (const { re, im } of values) expectClose(Math.hypot(re, im), 1, 1e-12);
  expectClose(values[1].re, Math.cos((2 * Math.PI) / n), 0, 1e-12);
});

test("identical linked districts, whose eigenvalues nearly coincide, are analysed", () => {
  const analyse = createAnalyser({ model: patches(12), horizon: 2 });
  for (const step of [50, 51, 52]) expect(analyse({ beta: 0.4 * (1 + step / 800) }).verdict).toBe("endemic");
});
