import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyse } from "../../src/lib/analysis/analyse";
import { fit } from "../../src/lib/fitting/fit";
import { parametersAt } from "../../src/lib/scenario/parameters-at";
import { rampedParameters } from "../../src/lib/scenario/ramp";
import { resolveScenario } from "../../src/lib/scenario/resolve";
import { createSimulator } from "../../src/lib/scenario/simulate";
import { systemFor } from "../../src/lib/solver/system";

/** X(t) is the integral of k. With `fast`, Y follows X so closely that only the stiff method can keep up. */
const filling = (fast = 0) => ({
  name: "Filling",
  compartments: [
    { id: "X", initial: 0 },
    { id: "Y", initial: 0 },
  ],
  parameters: [
    { id: "k", value: 2 },
    { id: "fast", value: fast },
  ],
  flows: [
    { to: "X", rate: "k" },
    { to: "Y", rate: "fast * (X - Y)" },
  ],
});

function inForce(interventions, seasonality, t) {
  let k = 2;
  for (const { from, to = Infinity, ramp, multiply, set } of interventions) {
    if (t >= from && t < to) k += (ramp ? Math.min(1, (t - from) / ramp) : 1) * ((set ?? k * multiply) - k);
  }
  for (const { amplitude, period, peak } of seasonality)
    k *= 1 + amplitude * Math.cos((2 * Math.PI * (t - peak)) / period);
  return k;
}

/** Two-point Gauss quadrature, on cells whose edges hold every quarter. */
function integral(rate, horizon) {
  const [h, totals] = [1 / 64, [0]];
  for (let cell = 0, total = 0; cell < horizon / h; cell++) {
    for (const side of [-1, 1]) total += (h / 2) * rate(h * (cell + 0.5 + side / Math.sqrt(12)));
    if ((cell + 1) % 64 === 0) totals.push(total);
  }
  return totals;
}

const quarters = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((n) => n / 4);
const interventions = fc.array(
  fc
    .tuple(
      quarters(-5, 22),
      fc.option(quarters(0, 20)),
      quarters(0, 25),
      fc.constantFrom("set", "multiply"),
      quarters(0, 3),
    )
    .map(([from, length, ramp, kind, size]) => ({
      parameter: "k",
      from,
      to: length === null ? undefined : from + length,
      ramp,
      [kind]: size,
    })),
  { minLength: 1, maxLength: 5 },
);
const seasons = fc.constantFrom([], [{ parameter: "k", amplitude: 0.6, period: 9, peak: 2 }]);

describe("ramps", () => {
  test.each([
    ["adaptive", 0, undefined],
    ["stiff", 1e9, undefined],
    ["rk4", 0, { method: "rk4", step: 0.03 }],
  ])("stack in order, before seasons, and are integrated exactly (%s)", (_, fast, solver) => {
    fc.assert(
      fc.property(interventions, seasons, (interventions, seasonality) => {
        const scenario = { model: filling(fast), horizon: 20, interventions, seasonality, solver };
        const { X } = createSimulator(scenario)().series;
        const rate = (t) => inForce(interventions, seasonality, t);
        integral(rate, 20).forEach((total, t) => expect(Math.abs(X[t] - total)).toBeLessThan(1e-6 * total + 1e-7));
        const resolved = resolveScenario(scenario);
        for (const t of [0, 3.1, 7, 19.9]) expect(parametersAt(resolved, t)[0]).toBeCloseTo(rate(t), 10);
      }),
      { numRuns: 40 },
    );
  });

  test("Rt follows a ramp", () => {
    const ramp = { parameter: "beta", from: 10, ramp: 20, multiply: 0.2 };
    const resolved = resolveScenario({ model: "sir", horizon: 40, interventions: [ramp] });
    const { S, I, R } = createSimulator(resolved.scenario)().series;
    const { beta, gamma } = resolved.scenario.parameters;
    expect(analyse(resolved).rt.values[20]).toBeCloseTo((0.6 * beta * S[20]) / gamma / (S[20] + I[20] + R[20]), 7);
  });

  test("a fit finds the start and size of a ramp", () => {
    const scenario = (from, multiply) => ({
      model: "sir",
      horizon: 60,
      initial: { S: 1e5, I: 10 },
      parameters: { beta: 0.5, gamma: 0.2 },
      interventions: [{ parameter: "beta", from, ramp: 30, multiply }],
    });
    const { I } = createSimulator(scenario(12, 0.4))().series;
    const { estimates } = fit({
      scenario: scenario(5, 0.8),
      likelihood: "least-squares",
      observations: [10, 15, 20, 25, 30, 35].map((at) => ({ at, compartment: "I", value: I[at] })),
      estimate: { "interventions.0.from": { min: 1, max: 25 }, "interventions.0.multiply": { min: 0.1, max: 1 } },
    });
    expect(estimates["interventions.0.from"].value).toBeCloseTo(12, 2);
    expect(estimates["interventions.0.multiply"].value).toBeCloseTo(0.4, 3);
  });

  test("moving a ramp reuses the generated code", () => {
    const [first, second] = [5, 9].map((from) => {
      const interventions = [{ parameter: "beta", from, ramp: 2 * from, multiply: 1 / from }];
      const { model, scenario, info } = resolveScenario({ model: "sir", horizon: 40, interventions });
      return systemFor(model, [], [], rampedParameters(scenario, info));
    });
    expect(first).toBe(second);
  });

  test("a share is refused only if it truly leaves its range, even in the middle of two ramps", () => {
    const plan = (...interventions) => ({
      model: "diphtheria-siqr",
      horizon: 50,
      parameters: { p: 0.8 },
      interventions: interventions.map((one) => ({ parameter: "p", from: 0, ramp: 40, ...one })),
    });
    // 0.8·(1 + (m − 1)·s)·(1 − s) peaks at 0.9 for m = 3, and at 1.25 for m = 5.
    expect(resolveScenario(plan({ multiply: 3 }, { multiply: 0 })).segments).toHaveLength(2);
    expect(() => resolveScenario(plan({ multiply: 5 }, { multiply: 0 }))).toThrow(/interventions\.1\.multiply/);
    expect(resolveScenario(plan({ multiply: 2, to: 10 })).segments).toHaveLength(2);
    expect(() => resolveScenario(plan({ multiply: 2, to: 11 }))).toThrow(/interventions\.0\.multiply/);
    expect(() => resolveScenario(plan({ set: 1, ramp: -1 }))).toThrow(/interventions\.0\.ramp/);
    expect(() => resolveScenario(plan({ set: 1, cost: -1 }))).toThrow(/interventions\.0\.cost/);
    expect(() => resolveScenario(plan(...Array(21).fill({ multiply: 0.9 })))).toThrow(/at most 20/);
  });
});
