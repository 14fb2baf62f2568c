/** Terms by their symbols' ids, sorted and joined by spaces: 3·x₀²·x₂ is `"0 0 2" → 3`. No coefficient is zero. */
export type Polynomial = ReadonlyMap<string, number>;

/** A formula with more terms than this would help nobody. */
const MAX_TERMS = 200;

export class TooComplex extends Error {}

export function symbolsOf(monomial: string): number[] {
  return monomial === "" ? [] : monomial.split(" ").map(Number);
}

function monomialOf(symbols: number[]): string {
  return symbols.sort((a, b) => a - b).join(" ");
}

/** Lowest degree first, then by symbol. Multiplying by a term keeps this order, which division relies on. */
export function sortedTerms(polynomial: Polynomial): [symbols: number[], coefficient: number][] {
  const terms = [...polynomial].map(([monomial, coefficient]): [number[], number] => [
    symbolsOf(monomial),
    coefficient,
  ]);
  return terms.sort(([a], [b]) => a.length - b.length || (a.map((symbol, i) => symbol - b[i]!).find(Boolean) ?? 0));
}

function addTerm(into: Map<string, number>, monomial: string, coefficient: number): void {
  const total = (into.get(monomial) ?? 0) + coefficient;
  if (Math.abs(total) <= 1e-12 * Math.abs(coefficient)) into.delete(monomial);
  else into.set(monomial, total);
  if (into.size > MAX_TERMS) throw new TooComplex();
}

export function term(coefficient: number, symbols: number[] = []): Polynomial {
  return new Map(coefficient === 0 ? [] : [[monomialOf(symbols), coefficient]]);
}

export function plus(a: Polynomial, b: Polynomial): Polynomial {
  const total = new Map(a);
  for (const [monomial, coefficient] of b) addTerm(total, monomial, coefficient);
  return total;
}

export function times(a: Polynomial, b: Polynomial): Polynomial {
  const product = new Map<string, number>();
  for (const [left, x] of a)
    for (const [right, y] of b) addTerm(product, monomialOf([...symbolsOf(left), ...symbolsOf(right)]), x * y);
  return product;
}

/** The quotient, if nothing remains. */
export function exactQuotient(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
  const [leading, scale] = sortedTerms(divisor).at(-1)!;
  let quotient = term(0);
  for (let rest = dividend; rest.size > 0;) {
    const [symbols, coefficient] = sortedTerms(rest).at(-1)!;
    for (const symbol of leading) {
      if (!symbols.includes(symbol)) return undefined;
      symbols.splice(symbols.indexOf(symbol), 1);
    }
    quotient = plus(quotient, term(coefficient / scale, symbols));
    rest = plus(rest, times(divisor, term(-coefficient / scale, symbols)));
  }
  return quotient;
}
