import { declare, instantiate, isConstant, reference, type Kernel } from "../expression/code";
import { partsOf } from "../expression/graph";
import { range, zeros } from "../numeric/vector";
import { HIGHEST, KINK_STEP, MIN_STEP, RELATIVE_FLOOR, UNDERFLOW, type Stepper } from "./run";
import type { System } from "./system";

// Dormand–Prince 5(4) with dense output: Hairer, Nørsett and Wanner, Solving ODEs I, sections II.5 and II.6.
const NODES = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
const DENSE = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

const VECTORS = ["y", "z", "k0", "k1", "k2", "k3", "k4", "k5", "k6", "d1", "d2", "d3", "d4"];

/** V8 does not optimise very long functions, so larger systems loop over arrays instead of being unrolled. */
const UNROLL_LIMIT = { variables: 24, operations: 300 };

/** Writes the code for one variable, given a way to name its entry in a vector, and its index. */
type Line = (at: (vector: string) => string, index: string) => string;

interface Layout {
  setUp: string;
  each: (line: Line, indices?: readonly number[]) => string;
  evaluate: (time: string, state: string, into: string) => string;
  column: (index: string) => string;
}

function unrolled({ equations }: System): Layout {
  const all = range(equations.length);
  const parts = partsOf(equations);
  const varying = parts.filter((part) => !isConstant(part));
  return {
    setUp: `
      ${declare(parts.filter(isConstant))}
      ${all.map((i) => `const out_${i} = run.out[${i}]; let ${VECTORS.map((name) => `${name}_${i} = 0.5`).join()};`).join("\n")}`,
    each: (line, indices = all) => indices.map((i) => line((vector) => `${vector}_${i}`, String(i))).join("\n"),
    evaluate: (time, state, into) => `{
      ${declare(varying, (i) => `${state}_${i}`, time)}
      ${equations.map((equation, i) => `${into}_${i} = ${reference(equation)};`).join("\n")}
    }`,
    column: (index) => `out_${index}`,
  };
}

function looped({ equations }: System): Layout {
  const line = (write: Line): string => write((vector) => `${vector}[i]`, "i");
  return {
    setUp: `const ${VECTORS.map((name) => `${name} = zeros(${equations.length})`).join()};`,
    each: (write, indices) =>
      indices
        ? `for (const i of [${indices.join()}]) { ${line(write)} }`
        : `for (let i = 0; i < ${equations.length}; i++) { ${line(write)} }`,
    evaluate: (time, state, into) => `rates(${time}, ${state}, p, ${into});`,
    column: (index) => `run.out[${index}]`,
  };
}

/** Generates the explicit stepper for one system, on scalar locals wherever it is small enough. */
export function generateDormandPrince(system: System): Stepper {
  const { equations, relative } = system;
  const small = equations.length <= UNROLL_LIMIT.variables && partsOf(equations).length <= UNROLL_LIMIT.operations;
  const { setUp, each, evaluate, column } = small ? unrolled(system) : looped(system);
  const absolute = range(equations.length).filter((i) => !relative.includes(i));

  const weighted = (weights: number[], at: (vector: string) => string): string =>
    `h * (${weights.flatMap((weight, stage) => (weight === 0 ? [] : [`${weight} * ${at(`k${stage}`)}`])).join(" + ")})`;
  const measureError =
    (floor: string): Line =>
    (at) =>
      `error = Math.max(error, Math.abs(${weighted(ERROR, at)}) /
        (${floor} + tolerance * Math.max(Math.abs(${at("y")}), Math.abs(${at("z")}))));`;
  const stages = STAGES.map(
    (weights, stage) => `
      ${each((at) => `${at("z")} = ${at("y")} + ${weighted(weights, at)};`)}
      ${evaluate(`t + ${NODES[stage]} * h`, "z", `k${stage + 1}`)}`,
  );

  const body = `return function dormandPrince(run, until, maxSteps) {
    const { p, times, maxStep, lowest, absoluteTolerance, relativeTolerance: tolerance } = run;
    let { t, next, h: wanted } = run;
    let steps = 0, status = "paused", previous = -9, growth = 10;
    ${setUp}
    ${each((at, i) => `${at("y")} = run.y[${i}];`)}
    ${evaluate("t", "y", "k0")}
    while (steps < maxSteps) {
      steps++;
      const last = t + 1.01 * wanted >= until;
      const h = last ? until - t : wanted;
      ${stages.join("")}

      let error = 1e-10, floor = 0;
      ${each((at) => `floor += Math.abs(${at("z")});`, relative)}
      floor = h < ${KINK_STEP} * (1 + t) ? absoluteTolerance : ${RELATIVE_FLOOR} * floor + ${UNDERFLOW};
      ${each(measureError("floor"), relative)}
      ${each(measureError("absoluteTolerance"), absolute)}
      const logError = Math.log(error);
      if (!(error <= 1)) {
        wanted = h * (error < 1e5 ? 0.9 * Math.exp(-0.2 * logError) : 0.1);
        growth = 1;
        if (wanted < ${MIN_STEP} * (1 + t)) { status = "stuck"; break; }
        continue;
      }

      const end = last ? until : t + h;
      if (next < times.length && times[next] <= end) {
        ${each(
          (at) => `
          ${at("d1")} = ${at("z")} - ${at("y")};
          ${at("d2")} = h * ${at("k0")} - ${at("d1")};
          ${at("d3")} = ${at("d1")} - h * ${at("k6")} - ${at("d2")};
          ${at("d4")} = ${weighted(DENSE, at)};`,
        )}
        do {
          const s = (times[next] - t) / h, r = 1 - s;
          ${each(
            (at, i) => `{
            const value = ${at("y")} + s * (${at("d1")} + r * (${at("d2")} + s * (${at("d3")} + r * ${at("d4")})));
            ${column(i)}[next] = value > 0 ? value : 0;
          }`,
          )}
        } while (++next < times.length && times[next] <= end);
      }
      t = end;
      let escaped = false;
      ${each((at) => `${at("y")} = ${at("z")}; ${at("k0")} = ${at("k6")};`)}
      ${each((at) => `if (${at("y")} < lowest || ${at("y")} > ${HIGHEST}) escaped = true;`, range(system.compartments))}
      if (escaped) { status = "escaped"; break; }
      if (last) { status = "done"; break; }
      // Proportional-integral control keeps the step steady where stability limits it.
      wanted = Math.min(maxStep, h * Math.min(growth, 0.9 * Math.exp(0.04 * previous - 0.17 * logError)));
      if (wanted < ${MIN_STEP} * (1 + t)) { status = "stuck"; break; }
      previous = Math.max(logError, -9);
      growth = 10;
    }
    ${each((at, i) => `run.y[${i}] = ${at("y")};`)}
    run.t = t; run.h = wanted; run.next = next; run.steps += steps;
    return status;
  };`;
  type Factory = (rates: Kernel | undefined, make: typeof zeros) => Stepper;
  return instantiate<Factory>(["rates", "zeros"], body)(small ? undefined : system.rates, zeros);
}
