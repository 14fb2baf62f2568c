import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { expectClose } from "./reference";

const folder = new URL("../reference/fits/", import.meta.url);

export const fits = readdirSync(folder).map((file) => ({
  name: file.replace(".json", ""),
  ...JSON.parse(readFileSync(new URL(file, folder), "utf8")),
}));

export const referenceFit = (name) => structuredClone(fits.find((one) => one.name === name));

/** The contract's tolerances: the objective to 1e-4, estimates to 1% and interval ends to 2%. */
export function expectFit(result, expected) {
  expectClose(result.objective, expected.objective, 1e-4, 0, "objective");
  expect(result.unidentified).toEqual(expected.unidentified);
  for (const [key, estimate] of Object.entries(expected.estimates)) {
    for (const [part, value] of Object.entries(estimate))
      expectClose(result.estimates[key][part], value, part === "value" ? 0.01 : 0.02, 0, `${key}.${part}`);
  }
}
