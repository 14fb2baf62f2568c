import { expect, test } from "vitest";
import { partialRankCorrelations } from "@/lib/uncertainty/prcc";

const inputs = [
  [72, 94, 88, 51, 94, 97, 97, 8, 45, 60, 28, 37, 62, 80, 58, 17, 67, 87, 21, 54, 33, 90, 6, 47],
  [59, 48, 34, 48, 69, 71, 69, 16, 44, 58, 31, 49, 43, 33, 37, 29, 34, 57, 23, 55, 19, 56, 5, 20],
  [2, 1, 1, 1, 3, 2, 1, 3, 3, 1, 0, 0, 0, 2, 2, 2, 3, 3, 2, 2, 0, 1, 3, 3],
];
const output = [19, 48, 50, -12, 54, 58, 39, -2, -14, -17, -14, -25, 29, 41, 8, -2, 17, 36, 0, -1, -12, 58, 11, 23];
// From SciPy 1.17: pearsonr of the residuals of rankdata after lstsq on the other inputs, and spearmanr.
const expected = [
  { value: 0.8705093586, lower: 0.709179953, upper: 0.9452117625, plain: 0.7760122634 },
  { value: -0.6343721896, lower: -0.8331492969, upper: -0.2904452679, plain: 0.3389941295 },
  { value: 0.4197177919, lower: -0.0022971509, upper: 0.7148320192, plain: 0.1767213578 },
];

test("partial rank correlations agree with SciPy, ties included", () => {
  const [found] = partialRankCorrelations(inputs, [output]).correlations;
  expected.forEach((one, j) => {
    for (const [part, value] of Object.entries(one)) expect(found[j][part]).toBeCloseTo(value, 9);
    expect(found[j].significant).toBe(one.lower * one.upper > 0);
  });
});

test("constant and collinear inputs get no coefficient, and leave the others' as they were", () => {
  const extra = [inputs[0].map((value) => -(value ** 3)), output.map(() => 7)];
  const [found] = partialRankCorrelations([...inputs, ...extra], [output]).correlations;
  expect([found[0], found[3], found[4]]).toEqual([null, null, null]);
  expect(found[1].value).toBeCloseTo(expected[1].value, 9);
  expect(found[2].upper).toBeCloseTo(expected[2].upper, 9);
});

test("a constant output has none, and one that follows a single input leaves nothing to the rest", () => {
  const [constant, single] = partialRankCorrelations(inputs, [
    output.map(() => 1),
    inputs[0].map(Math.exp),
  ]).correlations;
  expect(constant).toEqual([null, null, null]);
  expect(single[0].value).toBeCloseTo(1, 12);
  expect(single[1]).toMatchObject({ value: 0, significant: false });
});

test("too few draws give none", () => {
  const few = inputs.map((values) => values.slice(0, 5));
  expect(partialRankCorrelations(few, [output.slice(0, 5)]).correlations).toEqual([[null, null, null]]);
});
