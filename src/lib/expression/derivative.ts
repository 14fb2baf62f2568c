import { fold, isNumber, type Expr, type Graph } from "./graph";

/**
 * Differentiates expressions, given the derivative of each leaf. mathjs's `derivative` is not used: it has no rule
 * for min and max, gives NaN for abs at 0, and cannot share parts between expressions. The tests compare the two.
 */
export function differentiation(g: Graph, ofLeaf: (leaf: Expr) => Expr): (expr: Expr) => Expr {
  return fold<Expr>((expr, derive) => {
    if (expr.op === "number") return g.zero;
    if (expr.args.length === 0) return ofLeaf(expr);
    const derived = expr.args.map(derive);
    if (derived.every((part) => isNumber(part, 0))) return g.zero;
    const [a, b] = expr.args as [Expr, Expr];
    const [da, db] = derived as [Expr, Expr];
    switch (expr.op) {
      case "+":
      case "-":
      case "negate":
        return g.apply(expr.op, ...derived);
      case "*":
      case "chain":
        return g.add(g.multiply(da, b), g.multiply(a, db));
      case "/":
        return g.divide(g.subtract(da, g.multiply(expr, db)), b);
      case "^":
        return g.add(
          g.apply("chain", g.multiply(b, g.power(a, g.subtract(b, g.one))), da),
          g.apply("chain", g.multiply(expr, g.apply("log", a)), db),
        );
      case "exp":
        return g.multiply(expr, da);
      case "log":
        return g.apply("chain", g.divide(g.one, a), da);
      case "sqrt":
        return g.apply("chain", g.divide(g.number(0.5), expr), da);
      case "sin":
        return g.multiply(g.apply("cos", a), da);
      case "cos":
        return g.negate(g.multiply(g.apply("sin", a), da));
      // At a kink, take the side on which the leaves grow: compartments can only leave zero upwards.
      case "abs":
        return g.apply("ifLess", a, g.zero, g.negate(da), g.apply("ifLess", g.zero, a, da, g.apply("abs", da)));
      case "min":
        return g.apply("ifLess", a, b, da, g.apply("ifLess", b, a, db, g.apply("min", da, db)));
      case "max":
        return g.apply("ifLess", a, b, db, g.apply("ifLess", b, a, da, g.apply("max", da, db)));
      case "ifLess":
        return g.apply("ifLess", a, b, derived[2]!, derived[3]!);
      default:
        return da;
    }
  });
}

/**
 * Derivatives along a direction that is given at run time: tangent i is the change in state i, and tangent
 * `timeIndex` the change in time. One call for each column gives a Jacobian, from code no longer than the model's.
 */
export function directional(g: Graph, exprs: readonly Expr[], timeIndex: number): Expr[] {
  const derive = differentiation(g, (leaf) =>
    leaf.op === "parameter" ? g.zero : g.leaf("tangent", leaf.op === "time" ? timeIndex : leaf.value),
  );
  return exprs.map(derive);
}
