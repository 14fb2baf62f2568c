import fc from "fast-check";
import { derivative, evaluate } from "mathjs";
import { describe, expect, test } from "vitest";
import { compileKernel } from "@/lib/expression/code";
import { directional } from "@/lib/expression/derivative";
import { Graph } from "@/lib/expression/graph";
import { parseExpression } from "@/lib/expression/parse";
import { attempt } from "@/lib/problems/problem";
import { expectClose } from "../support/reference";

function parse(source, names = ["x", "y"]) {
  const graph = new Graph();
  const scope = { has: (name) => names.includes(name), get: (name) => graph.leaf("state", names.indexOf(name)) };
  return { graph, expr: parseExpression(source, "rate", graph, scope) };
}

function valueOf(expr, state, direction = []) {
  const out = [0];
  compileKernel([expr])(0, state, [], out, direction);
  return out[0];
}

const formulas = (functions) =>
  fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("x", "y", "2", "0.5", "3e-1"),
      fc.tuple(tie("formula"), fc.constantFrom("+", "-", "*"), tie("formula")).map((parts) => parts.join(" ")),
      fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => `(${a}) / (1 + (${b})^2)`),
      fc.tuple(fc.constantFrom(...functions), tie("formula")).map(([shape, a]) => shape.replaceAll("#", a)),
    ),
  })).formula;
const SMOOTH = ["-(#)", "sin(#)", "cos(#)", "exp(sin(#))", "log(1 + (#)^2)", "sqrt(1 + (#)^2)", "x^cos(#)"];
const positive = fc.double({ min: 0.1, max: 2, noNaN: true });

test("generated code computes what mathjs does", () => {
  fc.assert(
    fc.property(formulas([...SMOOTH, "abs(#)", "min(#, x, 1)", "max(y, #)"]), positive, positive, (source, x, y) => {
      expectClose(valueOf(parse(source).expr, [x, y]), evaluate(source, { x, y }), 1e-11, 1e-11, source);
    }),
  );
});

test("derivatives agree with mathjs", () => {
  fc.assert(
    fc.property(formulas(SMOOTH), positive, positive, (source, x, y) => {
      const { graph, expr } = parse(source);
      const expected = derivative(source, "x", { simplify: false }).evaluate({ x, y });
      expectClose(valueOf(directional(graph, [expr], 2)[0], [x, y], [1, 0, 0]), expected, 1e-9, 1e-9, source);
    }),
  );
});

test.each([
  ["abs(x)", 1],
  ["max(0, x)", 1],
  ["min(2 * x, 3 * x)", 2],
  ["x + sqrt(y)", 1],
])("%s has a slope where its compartments are empty", (source, slope) => {
  const { graph, expr } = parse(source);
  expect(valueOf(directional(graph, [expr], 2)[0], [0, 0], [1, 0, 0])).toBe(slope);
});

test.each([
  ["-x^2", -9],
  ["2^-1", 0.5],
  ["2^x^2", 512],
  ["12 / x / 2", 2],
  ["x - -x", 6],
  ["+.5 + 1. + 1E1", 11.5],
])("%s is %d", (source, expected) => expect(valueOf(parse(source).expr, [3, 0])).toBe(expected));

test.each(["pi", "e", "E", "i", "gamma", "to", "in", "mod", "not", "true", "NaN", "end", "exp", "constructor", "β"])(
  "a model's own name %s wins over any built-in meaning",
  (name) => expect(valueOf(parse(`2 * ${name} + exp(0)`, [name]).expr, [5])).toBe(11),
);

describe("a formula outside the grammar is refused at the character", () => {
  test.each([
    ["x * z", "unknownName", 5],
    ["pi * x", "unknownName", 1],
    ["tan(x)", "unknownFunction", 1],
    ['import("fs")', "badCharacter", 8],
    ["x = 3", "badCharacter", 3],
    ["x.constructor", "badCharacter", 2],
    ["x[1]", "badCharacter", 2],
    ["x; y", "badCharacter", 2],
    ["x % 2", "badCharacter", 3],
    ["2 x", "expectedOperator", 3],
    ["x (y)", "expectedOperator", 3],
    ["x ** 2", "expectedValue", 4],
    ["x +", "expectedValue", 4],
    ["", "expectedValue", 1],
    ["(x + y", "unmatchedBracket", 1],
    ["x)", "unmatchedBracket", 2],
    ["0,5 * x", "strayComma", 2],
    ["log(x, 2)", "strayComma", 6],
    ["1 + min(x)", "needsTwoValues", 5],
    ["1e999", "numberTooLarge", 1],
  ])("%s", (source, code, position) => {
    expect(attempt(() => parse(source)).problem).toMatchObject({ code, path: "rate", values: { position } });
  });

  test.each([`${"(".repeat(900)}x${")".repeat(900)}`, `${"x^".repeat(900)}x`])("deep nesting", (source) => {
    expect(attempt(() => parse(source)).problem.code).toBe("tooDeep");
  });
});

test("any text is either a formula or a refusal", () => {
  const piece = fc.constantFrom(..."xy()+-*/^,. 1e'\"\\\n#?!", "min", "exp", "0x1", "1e-", "😀");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const outcome = attempt(() => valueOf(parse(pieces.join("")).expr, [1, 2]));
      expect(typeof (outcome.ok ? outcome.value : outcome.problem.values.position)).toBe("number");
    }),
    { numRuns: 3000 },
  );
});
