import { atLevel, Level, numberTex, type Typeset } from "../expression/tex";
import { exactQuotient, plus, sortedTerms, symbolsOf, term, times, TooComplex, type Polynomial } from "./polynomial";

/** A number times powers of polynomials. Kept in factors, R0 comes out as the papers write it. */
export interface Rational {
  coefficient: number;
  powers: ReadonlyMap<Polynomial, number>;
}

/** Something that is not taken apart: a parameter, or a function of other things. */
export interface Atom<Values> extends Typeset {
  value: (values: Values) => number;
}

const MAX_SUMS = 1500;
const MAX_FACTORS = 150;

export function constant(coefficient: number): Rational {
  return { coefficient, powers: new Map() };
}

export function multiply(a: Rational, b: Rational, power = 1): Rational {
  if (a.coefficient === 0 || (b.coefficient === 0 && power > 0)) return constant(0);
  const powers = new Map(a.powers);
  for (const [factor, exponent] of b.powers) {
    const total = (powers.get(factor) ?? 0) + power * exponent;
    if (total === 0) powers.delete(factor);
    else powers.set(factor, total);
  }
  return { coefficient: a.coefficient * b.coefficient ** power, powers };
}

/**
 * Rational functions over a growing set of atoms. mathjs's `simplify` takes seconds on a next-generation matrix and
 * does not cancel common factors. Here a new sum is factored by trying the factors met so far, which is enough,
 * because what cancels in these formulas is always a total exit rate that has appeared before.
 */
export class Algebra<Values> {
  private readonly atoms: Atom<Values>[] = [];
  private readonly factors = new Map<string, Polynomial>();
  private sums = 0;

  atom(atom: Atom<Values>): Rational {
    const known = this.atoms.findIndex(({ tex }) => tex === atom.tex);
    return this.factorise(term(1, [known >= 0 ? known : this.atoms.push(atom) - 1]));
  }

  private intern(polynomial: Polynomial): Rational {
    const terms = sortedTerms(polynomial);
    if (terms.length === 1 && terms[0]![0].length === 0) return constant(terms[0]![1]);
    const uniform = terms.every(([, coefficient]) => Math.abs(coefficient) === Math.abs(terms[0]![1]));
    const scale = uniform ? terms[0]![1] : Math.sign(terms[0]![1]);
    const key = terms.map(([symbols, coefficient]) => `${symbols.join()}:${coefficient / scale}`).join(" ");
    if (!this.factors.has(key)) this.factors.set(key, times(polynomial, term(1 / scale)));
    if (this.factors.size > MAX_FACTORS) throw new TooComplex();
    return { coefficient: scale, powers: new Map([[this.factors.get(key)!, 1]]) };
  }

  private factorise(polynomial: Polynomial): Rational {
    if (polynomial.size === 0) return constant(0);
    let [product, rest] = [constant(1), polynomial];
    for (const factor of this.factors.values()) {
      for (let quotient; factor.size <= rest.size && (quotient = exactQuotient(rest, factor)); rest = quotient) {
        product = multiply(product, { coefficient: 1, powers: new Map([[factor, 1]]) });
      }
    }
    return multiply(product, this.intern(rest));
  }

  add(a: Rational, b: Rational, sign = 1): Rational {
    if (b.coefficient === 0) return a;
    if (a.coefficient === 0) return multiply(b, constant(sign));
    if (++this.sums > MAX_SUMS) throw new TooComplex();
    const lowest = [...a.powers.keys(), ...b.powers.keys()].map((factor): [Polynomial, number] => [
      factor,
      Math.min(a.powers.get(factor) ?? 0, b.powers.get(factor) ?? 0),
    ]);
    const common = { coefficient: 1, powers: new Map(lowest) };
    const expand = (part: Rational, scale: number): Polynomial => {
      let product = term(scale * part.coefficient);
      for (const [factor, exponent] of multiply(part, common, -1).powers)
        for (let i = 0; i < exponent; i++) product = times(product, factor);
      return product;
    };
    return multiply(this.factorise(plus(expand(a, 1), expand(b, sign))), common);
  }

  /** Solves A·X = B by Gauss–Jordan elimination. Nothing if A is singular. */
  solve(A: readonly Rational[][], B: readonly Rational[][]): Rational[][] | undefined {
    const rows = A.map((row, i) => [...row, ...B[i]!]);
    for (let k = 0; k < A.length; k++) {
      const pivot = rows.findIndex((row, i) => i >= k && row[k]!.coefficient !== 0);
      if (pivot < 0) return undefined;
      const lead = rows[pivot]!.map((entry) => multiply(entry, rows[pivot]![k]!, -1));
      [rows[pivot], rows[k]] = [rows[k]!, lead];
      rows.forEach((row, i) => {
        if (i !== k) rows[i] = row.map((entry, j) => this.add(entry, multiply(row[k]!, lead[j]!), -1));
      });
    }
    return rows.map((row) => row.slice(A.length));
  }

  value({ coefficient, powers }: Rational, values: Values): number {
    let product = coefficient;
    for (const [factor, exponent] of powers) {
      let total = 0;
      for (const [monomial, scale] of factor)
        total += symbolsOf(monomial).reduce((part, id) => part * this.atoms[id]!.value(values), scale);
      product *= total ** exponent;
    }
    return product;
  }

  private typesetFactor(factor: Polynomial): Typeset {
    const terms = sortedTerms(factor);
    if (terms.length === 1) return this.atoms[terms[0]![0][0]!]!;
    const parts = terms.map(([symbols, scale]) => {
      const powers = [...new Set(symbols)].map((id): [Typeset, number] => [
        this.atoms[id]!,
        symbols.filter((other) => other === id).length,
      ]);
      return `${scale < 0 ? "-" : "+"} ${productTex(Math.abs(scale), powers).tex}`;
    });
    return { tex: parts.join(" ").replace(/^\+ /, ""), level: Level.sum };
  }

  typeset({ coefficient, powers }: Rational): Typeset {
    const side = (sign: number): [Typeset, number][] =>
      [...powers]
        .filter(([, exponent]) => sign * exponent > 0)
        .sort(([a], [b]) => a.size - b.size)
        .map(([factor, exponent]) => [this.typesetFactor(factor), sign * exponent]);
    const above = productTex(Math.abs(coefficient), side(1));
    const whole =
      side(-1).length === 0
        ? above
        : { tex: `\\dfrac{${above.tex}}{${productTex(1, side(-1)).tex}}`, level: Level.product };
    return coefficient < 0 ? { tex: `-${atLevel(whole, Level.product)}`, level: Level.sum } : whole;
  }
}

function productTex(coefficient: number, powers: [Typeset, number][]): Typeset {
  if (coefficient === 1 && powers.length === 1 && powers[0]![1] === 1) return powers[0]![0];
  const parts = powers.map(([base, exponent]) =>
    exponent === 1 ? atLevel(base, Level.product) : `{${atLevel(base, Level.atom)}}^{${exponent}}`,
  );
  if (coefficient !== 1 || parts.length === 0) parts.unshift(numberTex(coefficient, 8));
  return { tex: parts.join(" \\, "), level: Level.product };
}
