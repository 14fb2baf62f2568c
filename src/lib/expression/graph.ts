export const FUNCTIONS = ["exp", "log", "sqrt", "sin", "cos", "abs", "min", "max"] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

type Leaf = "number" | "state" | "parameter" | "time" | "tangent";
/**
 * `named` is a model's definition, kept so that it can be shown by name. The last two occur only in derivatives:
 * `ifLess(a, b, c, d)` is `a < b ? c : d`, and `chain(a, b)` is a·b, but 0 when b is 0 even if a is infinite.
 */
export type Operator = "+" | "-" | "*" | "/" | "^" | "negate" | FunctionName | "named" | "ifLess" | "chain";

/** Bits of `Expr.uses`. */
export const Uses = { state: 1, parameter: 2, time: 4, tangent: 8 } as const;

export interface Expr {
  readonly id: number;
  readonly op: Leaf | Operator;
  readonly args: readonly Expr[];
  /** A number's value; the index of a state, parameter, tangent or definition. */
  readonly value: number;
  readonly uses: number;
  readonly depth: number;
}

export function isNumber(expr: Expr, value: number): boolean {
  return expr.op === "number" && expr.value === value;
}

/**
 * Makes expressions in which names have become indices. Equal expressions are the same object, so what a model
 * repeats is computed once, and definitions that build on each other cannot grow exponentially.
 */
export class Graph {
  private readonly nodes = new Map<string, Expr>();
  readonly zero = this.number(0);
  readonly one = this.number(1);

  private node(op: Expr["op"], args: readonly Expr[], value = 0, uses = 0): Expr {
    const key = `${op} ${value} ${args.map((arg) => arg.id).join()}`;
    let node = this.nodes.get(key);
    if (!node) {
      const depth = 1 + Math.max(0, ...args.map((arg) => arg.depth));
      node = { id: this.nodes.size, op, args, value, uses: args.reduce((all, arg) => all | arg.uses, uses), depth };
      this.nodes.set(key, node);
    }
    return node;
  }

  number(value: number): Expr {
    return this.node("number", [], value);
  }

  leaf(kind: keyof typeof Uses, index = 0): Expr {
    return this.node(kind, [], index, Uses[kind]);
  }

  named(index: number, body: Expr): Expr {
    return body.op === "number" ? body : this.node("named", [body], index);
  }

  add(a: Expr, b: Expr): Expr {
    if (isNumber(a, 0)) return b;
    if (isNumber(b, 0)) return a;
    return this.node("+", [a, b]);
  }

  subtract(a: Expr, b: Expr): Expr {
    if (isNumber(b, 0)) return a;
    if (isNumber(a, 0)) return this.negate(b);
    if (a.op === "number" && b.op === "number") return this.number(a.value - b.value);
    return this.node("-", [a, b]);
  }

  negate(a: Expr): Expr {
    if (isNumber(a, 0)) return a;
    return a.op === "negate" ? a.args[0]! : this.node("negate", [a]);
  }

  multiply(a: Expr, b: Expr): Expr {
    if (isNumber(a, 0) || isNumber(b, 1)) return a;
    if (isNumber(b, 0) || isNumber(a, 1)) return b;
    return this.node("*", [a, b]);
  }

  divide(a: Expr, b: Expr): Expr {
    return (isNumber(a, 0) && !isNumber(b, 0)) || isNumber(b, 1) ? a : this.node("/", [a, b]);
  }

  power(a: Expr, b: Expr): Expr {
    if (isNumber(b, 0)) return this.one;
    if (isNumber(b, 1) || (isNumber(a, 0) && b.op === "number" && b.value > 0)) return a;
    return this.node("^", [a, b]);
  }

  apply(op: Operator, ...args: Expr[]): Expr {
    const [a, b] = args as [Expr, Expr];
    if (op === "+") return this.add(a, b);
    if (op === "-") return this.subtract(a, b);
    if (op === "*" || (op === "chain" && !(b.uses & Uses.tangent))) return this.multiply(a, b);
    if (op === "/") return this.divide(a, b);
    if (op === "^") return this.power(a, b);
    if (op === "negate") return this.negate(a);
    if (op === "ifLess" && args[2] === args[3]) return args[2]!;
    if (isNumber(a, 0) && (op === "exp" || op === "cos")) return this.one;
    if (isNumber(a, 0) && (op === "sqrt" || op === "sin" || op === "abs")) return a;
    return this.node(op, args);
  }

  /** Rewrites expressions with some of their leaves replaced. */
  substitution(replace: (leaf: Expr) => Expr | undefined): (expr: Expr) => Expr {
    return fold<Expr>((expr, visit) => {
      if (expr.args.length === 0) return replace(expr) ?? expr;
      const args = expr.args.map(visit);
      return expr.op === "named" ? this.named(expr.value, args[0]!) : this.apply(expr.op as Operator, ...args);
    });
  }
}

/** A recursive function over expressions that meets each shared part once. */
export function fold<T>(rule: (expr: Expr, visit: (part: Expr) => T) => T): (expr: Expr) => T {
  const known = new Map<Expr, T>();
  const visit = (expr: Expr): T => {
    if (!known.has(expr)) known.set(expr, rule(expr, visit));
    return known.get(expr) as T;
  };
  return visit;
}

/** Every distinct part of the expressions, each after its own parts. */
export function partsOf(exprs: readonly Expr[]): Expr[] {
  const parts: Expr[] = [];
  const visit = fold<number>((expr, inner) => {
    expr.args.forEach(inner);
    return parts.push(expr);
  });
  exprs.forEach(visit);
  return parts;
}

export function leavesOf(exprs: readonly Expr[], kind: "state" | "parameter"): Set<number> {
  return new Set(partsOf(exprs).flatMap((part) => (part.op === kind ? [part.value] : [])));
}
