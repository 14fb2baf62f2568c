import fc from "fast-check";
import { expect, test } from "vitest";
import { createAnalyser, createSimulator } from "@/lib/engine";
import { seededRandom } from "@/lib/numeric/random";
import { model, naturalDeaths } from "../support/models";

/** A random mixture of latency, vaccination, reinfection, relapse, limited treatment and a second strain. */
function randomModel(random, N) {
  const maybe = (chance, ...flows) => (random() < chance ? flows : []);
  const r = (min, max) => (min * (max / min) ** random()).toPrecision(4);
  const ids = "S V E I J R";
  const size = random() < 0.5 ? "N" : N;
  const force = `${r(0.05, 2)} * I / ${size}`;
  const births = maybe(0.7, random() < 0.5 ? `> S: mu * ${N}` : "> S: mu * N", ...naturalDeaths(ids));
  const flows = [
    `S >> E: S * ${force}`,
    `E > I: ${r(0.01, 1)} * E`,
    `I > R: ${r(0.05, 0.5)} * I`,
    `J > R: ${r(0.05, 0.5)} * J`,
    `R > S: ${r(0.002, 0.3)} * R`,
    `V > S: ${r(0.002, 0.05)} * V`,
    ...births,
    ...maybe(0.5, `S > V: ${r(0.005, 0.2)} * S`, `V >> E: ${r(0.01, 0.5)} * V * ${force}`),
    ...maybe(0.3, `R >> E: ${r(0.1, 3)} * R * ${force}`),
    ...maybe(0.2, `R > I: ${r(0.001, 0.01)} * R`),
    ...maybe(0.3, `I > R: min(${r(0.1, 1)} * I, ${r(1e-4, 1e-2)} * ${N})`),
    ...maybe(0.3, `S >> J: ${r(0.1, 1)} * S * J / ${size}`, `R >> J: ${r(0.01, 1)} * R * J / ${size}`),
  ];
  return model({ S: N, V: 0, "E*": 0, "I*": 0, "J*": 0, R: 0 }, { mu: Number(r(0.002, 0.05)) }, flows, {
    N: ids.replaceAll(" ", " + "),
  });
}

test("wherever a random model comes to rest is an equilibrium that was found, and called stable", () => {
  let rested = 0;
  fc.assert(
    fc.property(
      fc.noBias(fc.nat()),
      fc.constantFrom(100, 1e5, 1e8),
      fc.constantFrom(1e-6, 0.3),
      (seed, N, infected) => {
        const initial = { S: N * (1 - 2 * infected), I: N * infected, J: N * infected };
        const scenario = { model: randomModel(seededRandom(seed), N), initial, horizon: 1 };
        const columns = Object.entries(createSimulator({ ...scenario, horizon: 20_000 })().series);
        if (
          columns.some(([, column]) => column.slice(-2000).some((value) => Math.abs(value - column.at(-1)) > 1e-7 * N))
        )
          return;
        rested++;
        const { equilibria, scale } = createAnalyser(scenario)();
        const size = scale === "counts" ? 1 : N;
        const reached = equilibria.find(({ state }) =>
          columns.every(([id, column]) => Math.abs(size * state[id] - column.at(-1)) < 1e-5 * N),
        );
        expect(reached?.stabilityAtFixedSize).toBe("stable");
      },
    ),
    { numRuns: 60 },
  );
  expect(rested).toBeGreaterThan(45);
});
