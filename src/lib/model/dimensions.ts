import { fold, partsOf, Uses, type Expr } from "../expression/graph";
import type { CompiledModel } from "./compile";

/** A linear form in the parameters' unknown exponents; the key CONSTANT holds its constant term. */
type Form = Map<number, number>;
const CONSTANT = -1;

function combine(a: Form, b: Form, factor: number): Form {
  const result = new Map(a);
  for (const [key, value] of b) {
    const total = (result.get(key) ?? 0) + factor * value;
    if (Math.abs(total) < 1e-9) result.delete(key);
    else result.set(key, total);
  }
  return result;
}

export interface Exponents {
  /** One solution: where there is a choice, the exponent goes to the `preferred` parameters. */
  values: number[];
  /** Whether every solution agrees on this parameter. */
  determined: boolean[];
}

/**
 * Dimensional analysis. Finds each parameter's power of people or of time, given that a flow is people per time,
 * that the terms of a sum agree, and that the argument of exp, log, sin and cos is a pure number. A formula that
 * contradicts the others (a bare `20` as births) is passed over.
 */
export function inferExponents(model: CompiledModel, of: "people" | "time", preferred: readonly number[]): Exponents {
  const none: Form = new Map();
  const constant = (value: number): Form => combine(none, new Map([[CONSTANT, 1]]), value);
  const solved = new Map<number, Form>();

  const requireEqual = (a: Form, b: Form): void => {
    let form = combine(a, b, -1);
    for (const [key, weight] of [...form]) if (solved.has(key)) form = combine(form, solved.get(key)!, -weight);
    const unknowns = [...form.keys()].filter((key) => key !== CONSTANT);
    const pivot = unknowns.find((key) => preferred.includes(key)) ?? unknowns.at(-1);
    if (pivot === undefined) return;
    form = combine(none, form, 1 / form.get(pivot)!);
    for (const [key, other] of solved) if (other.has(pivot)) solved.set(key, combine(other, form, -other.get(pivot)!));
    solved.set(pivot, form);
  };

  const formOf = fold<Form>((expr, visit) => {
    const [a = none, b = none] = expr.args.map(visit);
    const exponent: Expr | undefined = expr.args[1];
    if (expr.op === "parameter") return new Map([[expr.value, 1]]);
    if (expr.op === "state") return constant(of === "people" ? 1 : 0);
    if (expr.op === "time") return constant(of === "time" ? 1 : 0);
    if (expr.op === "*" || expr.op === "/") return combine(a, b, expr.op === "*" ? 1 : -1);
    if (expr.op === "sqrt") return combine(none, a, 0.5);
    if (expr.op === "^" && exponent?.op === "number") return combine(none, a, exponent.value);
    if (expr.op === "negate" || expr.op === "abs" || expr.op === "named") return a;
    if (expr.op === "+" || expr.op === "-" || expr.op === "min" || expr.op === "max") {
      // In max(0, x) the zero has any dimension.
      if (expr.args[0]!.op === "number" && expr.args[0]!.value === 0) return b;
      if (!(exponent!.op === "number" && exponent!.value === 0)) requireEqual(a, b);
      return a;
    }
    requireEqual(a, none);
    requireEqual(b, none);
    return none;
  });

  const flows = model.flows.filter((flow) => flow.rate.uses & Uses.parameter).map((flow) => flow.rate);
  partsOf(flows).forEach(formOf);
  for (const rate of flows) requireEqual(formOf(rate), constant(of === "people" ? 1 : -1));

  const rows = model.source.parameters.map((_, index) => solved.get(index));
  return {
    values: rows.map((row) => 0 - (row?.get(CONSTANT) ?? 0)),
    determined: rows.map((row) => row !== undefined && row.size === (row.has(CONSTANT) ? 2 : 1)),
  };
}
