import { Algebra, constant, multiply, type Atom, type Rational } from "../algebra/algebra";
import { converter, type Values } from "../algebra/from-expression";
import { TooComplex } from "../algebra/polynomial";
import { spectralRadiusFormula } from "../algebra/spectral-radius";
import { perObject } from "../cache";
import { differentiation } from "../expression/derivative";
import { Uses, type Expr } from "../expression/graph";
import { Level, matrixTex, nameTex } from "../expression/tex";
import { sumAt } from "../numeric/vector";
import type { OperatingPoint } from "./reproduction";
import type { Structure } from "./structure";

const MAX_INFECTED = 12;

/** In TeX. Starred compartments are their disease-free values, and `r` with a star the growth rate there. */
export interface Formulas {
  F: string;
  V: string;
  nextGeneration?: string;
  r0?: string;
  /** The starred symbols that had no formula of their own, with their values. */
  given: { tex: string; value: number }[];
}

interface Derivation extends Omit<Formulas, "given" | "r0"> {
  r0: Atom<Values> | undefined;
  given: Atom<Values>[];
}

function isClose(a: number, b: number, scale = Math.abs(b)): boolean {
  return Math.abs(a - b) <= 1e-8 * scale;
}

function slopeOf({ model: { graph } }: Structure, compartment: number): (expr: Expr) => Expr {
  return differentiation(graph, (leaf) => (leaf.op === "state" && leaf.value === compartment ? graph.one : graph.zero));
}

/** The disease-free values of `unknowns`, with all else empty, where their equations are linear. */
function solveDiseaseFree(
  algebra: Algebra<Values>,
  point: OperatingPoint,
  at: Values,
  unknowns: number[],
): Rational[] | undefined {
  const { structure, proportions } = point.field;
  const { graph, equations, source } = structure.model;
  const emptied = graph.substitution((leaf) =>
    leaf.op === "state" && !unknowns.includes(leaf.value) ? graph.zero : undefined,
  );
  const rates = unknowns.map((i) => emptied(equations[i]!));
  const slopes = rates.map((rate) => unknowns.map((j) => slopeOf(structure, j)(rate)));
  if (slopes.flat().some((slope) => slope.uses & Uses.state)) return undefined;

  const convert = converter(algebra, source, at, () => constant(0));
  const A = slopes.map((row) => row.map(convert));
  const B = rates.map((rate) => [multiply(convert(rate), constant(-1))]);
  if (proportions) {
    const grows = unknowns.some(
      (_, j) => A.reduce((total, row) => algebra.add(total, row[j]!), constant(0)).coefficient !== 0,
    );
    if (grows) return undefined;
    [A[0], B[0]] = [unknowns.map(() => constant(1)), [constant(1)]];
  }
  const solution = algebra.solve(A, B)?.map(([value]) => value!);
  const total = sumAt(at.state, unknowns);
  return solution?.every((value, k) => isClose(algebra.value(value, at), at.state[unknowns[k]!]!, total))
    ? solution
    : undefined;
}

function derive(point: OperatingPoint, at: Values): Derivation {
  const { structure, proportions } = point.field;
  const { model, active, infected, isInfected } = structure;
  const algebra = new Algebra<Values>();
  const given: Atom<Values>[] = [];
  const star = (tex: string, value: (values: Values) => number): Rational => {
    const atom = { tex: `{${tex}}^{*}`, level: Level.power, value };
    given.push(atom);
    return algebra.atom(atom);
  };

  const healthy = active.filter((i) => !isInfected[i]);
  const occupied = healthy.filter((i) => at.state[i]! > 0);
  const whole = solveDiseaseFree(algebra, point, at, healthy);
  const solved = whole ?? solveDiseaseFree(algebra, point, at, occupied);
  const known = whole ? healthy : occupied;
  const values =
    solved ?? occupied.map((i) => star(nameTex(model.source.compartments[i]!.id), ({ state }) => state[i]!));
  const convert = converter(algebra, model.source, at, (i) => values[known.indexOf(i)] ?? constant(0));
  const growth = proportions && !solved && Math.abs(at.growth) > 1e-15 ? star("r", (now) => now.growth) : constant(0);

  const F = infected.map(() => infected.map(() => constant(0)));
  const V = infected.map((i) => infected.map((j) => (i === j ? growth : constant(0))));
  infected.forEach((compartment, j) => {
    const slopeByIt = slopeOf(structure, compartment);
    for (const { from, to, infection, rate } of model.flows.filter(
      (flow) => isInfected[flow.from] || isInfected[flow.to],
    )) {
      const slope = convert(slopeByIt(rate));
      const [leaves, enters] = [V[infected.indexOf(from)], (infection ? F : V)[infected.indexOf(to)]];
      if (leaves) leaves[j] = algebra.add(leaves[j]!, slope);
      if (enters) enters[j] = algebra.add(enters[j]!, slope, infection ? 1 : -1);
    }
  });

  const transpose = (matrix: Rational[][]): Rational[][] => matrix.map((_, j) => matrix.map((row) => row[j]!));
  const typeset = (matrix: Rational[][]): string =>
    matrixTex(matrix.map((row) => row.map((entry) => algebra.typeset(entry).tex)));
  const transposed = algebra.solve(transpose(V), transpose(F));
  const K = transposed && transpose(transposed);
  const texts = { F: typeset(F), V: typeset(V), nextGeneration: K && typeset(K) };
  const shown = Object.values(texts).join();
  return {
    ...texts,
    r0: K && spectralRadiusFormula(algebra, K),
    given: given.filter(({ tex }) => shown.includes(tex)),
  };
}

const derivations = perObject<Structure, { key?: string; last?: Derivation }>(() => ({}));

/** F, V and R0 as formulas. A formula for R0 is given only after it has reproduced the computed value. */
export function formulasFor(point: OperatingPoint, r0: number): Formulas | undefined {
  const { field, diseaseFree } = point;
  if (!diseaseFree || field.structure.infected.length > MAX_INFECTED) return undefined;
  const at = { parameters: field.parameters, state: diseaseFree, growth: field.dilution(diseaseFree) };
  const agrees = (formula: Atom<Values> | undefined): boolean =>
    formula !== undefined && isClose(formula.value(at), r0);

  // Deriving takes far longer than the rest of the analysis, and dragging a slider rarely changes the outcome.
  const cache = derivations(field.structure);
  const key = [field.proportions, ...diseaseFree.map(Boolean), ...field.parameters.map(Boolean)].join();
  if (cache.key !== key || (cache.last?.r0 && !agrees(cache.last.r0))) {
    cache.key = key;
    try {
      cache.last = derive(point, at);
    } catch (error) {
      if (!(error instanceof TooComplex)) throw error;
      cache.last = undefined;
    }
  }
  const { last } = cache;
  if (!last || (last.r0 && !agrees(last.r0))) return undefined;
  return { ...last, r0: last.r0?.tex, given: last.given.map(({ tex, value }) => ({ tex, value: value(at) })) };
}
