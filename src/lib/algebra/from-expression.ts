import { fold, type Expr } from "../expression/graph";
import { functionTex, Level, nameTex } from "../expression/tex";
import type { Model } from "../model/schema";
import { constant, multiply, type Algebra, type Rational } from "./algebra";

export interface Values {
  parameters: readonly number[];
  state: readonly number[];
  /** The population's growth rate, in a model of proportions. */
  growth: number;
}

/** Converts formulas, with each compartment replaced by `state`. Where a formula branches, `at` picks the branch. */
export function converter(
  algebra: Algebra<Values>,
  model: Model,
  at: Values,
  state: (index: number) => Rational,
): (expr: Expr) => Rational {
  const opaque = (name: string, compute: (...args: number[]) => number, args: Rational[]): Rational =>
    args.every(({ powers }) => powers.size === 0)
      ? constant(compute(...args.map(({ coefficient }) => coefficient)))
      : algebra.atom({
          ...functionTex(
            name,
            args.map((arg) => algebra.typeset(arg)),
          ),
          value: (values) => compute(...args.map((arg) => algebra.value(arg, values))),
        });

  return fold<Rational>((expr, visit) => {
    const { op, value: index } = expr;
    if (op === "number") return constant(index);
    if (op === "state") return state(index);
    if (op === "parameter")
      return algebra.atom({
        tex: nameTex(model.parameters[index]!.id),
        level: Level.atom,
        value: ({ parameters }) => parameters[index]!,
      });
    const args = expr.args.map(visit);
    const [a, b] = args as [Rational, Rational];
    switch (op) {
      case "+":
      case "-":
        return algebra.add(a, b, op === "+" ? 1 : -1);
      case "*":
      case "chain":
        return multiply(a, b);
      case "/":
        return multiply(a, b, -1);
      case "negate":
        return multiply(a, constant(-1));
      case "named":
        return a;
      case "ifLess":
        return args[algebra.value(a, at) < algebra.value(b, at) ? 2 : 3]!;
      case "^":
        return b.powers.size === 0 && Number.isInteger(b.coefficient) && Math.abs(b.coefficient) < 10
          ? multiply(constant(1), a, b.coefficient)
          : opaque(op, Math.pow, args);
      case "time":
      case "tangent":
        return constant(NaN);
      default:
        return opaque(op, (...values) => Math[op](...(values as [number])), args);
    }
  });
}
