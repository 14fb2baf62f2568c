import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const folder = fileURLToPath(new URL("../reference/cases/", import.meta.url));

export const cases = readdirSync(folder).map((file) => ({
  name: file.replace(".json", ""),
  ...JSON.parse(readFileSync(folder + file, "utf8")),
}));

export const referenceCase = (name) => structuredClone(cases.find((one) => one.name === name));

export function expectClose(actual, expected, relative, absolute = 0, label = "") {
  const allowed = relative * Math.abs(expected) + absolute;
  expect(typeof actual, label).toBe("number");
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(allowed);
}

/** The contract's tolerance for curves: 1e-5 of the value plus 1e-7 of the initial population, never below zero. */
export function expectCurves(result, { scenario, expected }) {
  expect(result.times).toEqual(Array.from({ length: scenario.horizon + 1 }, (_, t) => t));
  expect(Object.keys(result.series)).toEqual(Object.keys(expected.series));
  const population = Object.values(result.series).reduce((total, column) => total + column[0], 0);
  const actual = { ...result.series, infections: result.cumulativeInfections };
  for (const [id, values] of Object.entries({ ...expected.series, infections: expected.cumulativeInfections })) {
    expected.times.forEach((t, i) => expectClose(actual[id][t], values[i], 1e-5, 1e-7 * population, `${id}(${t})`));
    expect(Math.min(...actual[id])).toBeGreaterThanOrEqual(0);
  }
}
