import { expect, test } from "vitest";
import { expectFit, fits, referenceFit } from "../support/fits";
import { rembuk } from "../support/server.js";

test.each(fits)("rembuk fit matches $name", async ({ fit, expected }) => {
  const { code, stdout, stderr } = await rembuk(["fit", "-"], { input: JSON.stringify(fit) });
  expect(code).toBe(0);
  expect(stderr).toMatch(/^(Fitting: \d+%\n)*Fitting: 100%\n$/);
  expectFit(JSON.parse(stdout), expected);
});

const school = referenceFit("school-least-squares").fit;

test.each([
  [["fit", "missing.json"], {}, "missing.json: no such file"],
  [["fit", "-"], { ...school, estimate: { betta: { min: 0, max: 1 } } }, "estimate.betta: cannot be estimated here"],
])("%j exits 1 with one line", async (args, input, message) => {
  const { code, stdout, stderr } = await rembuk(args, { input: JSON.stringify(input) });
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/^rembuk: [^\n]+\n$/);
  expect(stderr).toContain(message);
});
