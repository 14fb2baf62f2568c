import { fold, type Expr } from "./graph";

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(
    " ",
  );

function word(text: string): string {
  if (GREEK.includes(text)) return `\\${text}`;
  if (/^([a-z]|\d+|[α-ω])$/i.test(text)) return text;
  const escaped = text.replaceAll("_", "\\_");
  return /^\w+$/.test(text) ? `\\mathit{${escaped}}` : `\\text{${escaped}}`;
}

/** An id as mathematics: `gamma1` is γ₁, `betaW` and `beta_W` are β with a W below, and `Sb` is S with a b below. */
export function nameTex(id: string): string {
  const match =
    /^([^_]+)_(.+)$/u.exec(id) ??
    /^(\p{L}+?)(\d+)$/u.exec(id) ??
    /^([A-Z]?[a-z]+)([A-Z]\w?)$/.exec(id) ??
    /^([A-Z])([a-z])$/.exec(id);
  return match && !GREEK.includes(id) ? `{${word(match[1]!)}}_{${word(match[2]!)}}` : `{${word(id)}}`;
}

export function numberTex(value: number, digits = 12): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-4 && size < 1e9)) return String(rounded);
  const [mantissa, exponent] = rounded.toExponential().split("e");
  return `${mantissa} \\times 10^{${Number(exponent)}}`;
}

/** Typeset text, and how tightly it holds together. */
export interface Typeset {
  tex: string;
  level: number;
}
export const Level = { sum: 1, product: 2, power: 3, atom: 4 } as const;

export function atLevel({ tex, level }: Typeset, least: number): string {
  return level < least ? `\\left(${tex}\\right)` : tex;
}

export function functionTex(name: string, args: Typeset[]): Typeset {
  const inner = args.map(({ tex }) => tex).join(",\\ ");
  if (name === "sqrt") return { tex: `\\sqrt{${inner}}`, level: Level.power };
  if (name === "abs") return { tex: `\\left|${inner}\\right|`, level: Level.atom };
  if (name === "^") return { tex: `{${atLevel(args[0]!, Level.atom)}}^{${args[1]!.tex}}`, level: Level.power };
  return { tex: `\\${name}\\left(${inner}\\right)`, level: Level.power };
}

export function matrixTex(rows: readonly string[][]): string {
  const tall = rows.flat().some((entry) => entry.includes("\\dfrac"));
  return `\\begin{pmatrix}${rows.map((row) => row.join(" & ")).join(` \\\\[${tall ? 12 : 2}pt] `)}\\end{pmatrix}`;
}

/** Typesets formulas as they were written. `nameOf` gives the id of a state, parameter or definition. */
export function typesetter(nameOf: (leaf: Expr) => string): (expr: Expr) => Typeset {
  return fold<Typeset>((expr, visit) => {
    if (expr.op === "number") {
      const tex = numberTex(expr.value);
      return { tex, level: expr.value < 0 ? Level.sum : tex.includes(" ") ? Level.product : Level.atom };
    }
    if (expr.op === "time") return { tex: "t", level: Level.atom };
    if (expr.op === "named" || expr.args.length === 0) return { tex: nameTex(nameOf(expr)), level: Level.atom };
    const args = expr.args.map(visit);
    const [a, b] = args as [Typeset, Typeset];
    if (expr.op === "+")
      return { tex: `${a.tex} + ${b.tex.startsWith("-") ? atLevel(b, Level.atom) : b.tex}`, level: Level.sum };
    if (expr.op === "-") return { tex: `${a.tex} - ${atLevel(b, Level.product)}`, level: Level.sum };
    if (expr.op === "negate") return { tex: `-${atLevel(a, Level.product)}`, level: Level.sum };
    if (expr.op === "/") return { tex: `\\dfrac{${a.tex}}{${b.tex}}`, level: Level.product };
    if (expr.op !== "*") return functionTex(expr.op, args);
    const right = atLevel(b, Level.product);
    return {
      tex: `${atLevel(a, Level.product)} ${/^(\{*\d|\\dfrac)/.test(right) ? "\\cdot" : "\\,"} ${right}`,
      level: Level.product,
    };
  });
}
