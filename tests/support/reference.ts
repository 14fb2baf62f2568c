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

/** The contract's tolerances for R0 and for whatever else of the analysis a reference lists. */
export function expectAnalysis(result, expected) {
  if (expected.r0) expectClose(result.r0, expected.r0, 1e-6);
  if (!expected.equilibria) return;
  expect(result.scale).toBe(expected.scale);
  const outline = ({ kind, stability, state, eigenvalues }) => [
    kind,
    stability,
    Object.keys(state),
    eigenvalues.length,
  ];
  expect(result.equilibria.map(outline)).toEqual(expected.equilibria.map(outline));
  expected.equilibria.forEach((equilibrium, k) => {
    const actual = result.equilibria[k];
    for (const [id, value] of Object.entries(equilibrium.state)) expectClose(actual.state[id], value, 1e-6, 0, id);
    for (const part of ["re", "im"])
      equilibrium.eigenvalues.forEach((value, i) => expectClose(actual.eigenvalues[i][part], value[part], 1e-4));
    for (const list of ["characteristic", "hurwitz"]) {
      expect(actual[list]).toHaveLength(equilibrium[list].length);
      equilibrium[list].forEach((value, i) => expectClose(actual[list][i], value, 1e-4, 0, list));
    }
  });
  expect(Object.keys(result.sensitivity).sort()).toEqual(Object.keys(expected.sensitivity).sort());
  for (const [id, index] of Object.entries(expected.sensitivity))
    expectClose(result.sensitivity[id], index, 0, 1e-5, id);
  for (const [id, value] of Object.entries(expected.thresholds)) expectClose(result.thresholds[id], value, 1e-6, 0, id);
}
