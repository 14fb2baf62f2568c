import { functionTex, Level, type Typeset } from "../expression/tex";
import { irreducibleBlocks, submatrix } from "../numeric/eigenvalues";
import { sum } from "../numeric/vector";
import { constant, multiply, type Algebra, type Atom, type Rational } from "./algebra";

/** The spectral radius of a matrix of non-negative entries as a formula, where its shape has one. */
export function spectralRadiusFormula<Values>(
  algebra: Algebra<Values>,
  matrix: Rational[][],
): Atom<Values> | undefined {
  const plain = (entry: Rational): Atom<Values> => ({
    ...algebra.typeset(entry),
    value: (values) => algebra.value(entry, values),
  });
  const isZero = (entry: Rational): boolean => entry.coefficient === 0;

  const ofBlock = (K: Rational[][]): Atom<Values> | undefined => {
    const cross = (entry: Rational, i: number, j: number): Rational =>
      algebra.add(multiply(entry, K[0]![0]!), multiply(K[i]![0]!, K[0]![j]!), -1);
    // Rank one: every case spreads over the groups in the same shares, and R0 is the trace.
    if (
      K.length === 1 ||
      (!isZero(K[0]![0]!) && K.every((row, i) => row.every((entry, j) => isZero(cross(entry, i, j)))))
    ) {
      const parts = K.map((row, i) => plain(row[i]!));
      const typeset: Typeset =
        parts.length === 1 ? parts[0]! : { tex: parts.map(({ tex }) => tex).join(" + "), level: Level.sum };
      return { ...typeset, value: (values) => sum(parts.map((part) => part.value(values))) };
    }
    // One loop, such as host to vector to host: the geometric mean of its steps.
    const steps = K.flat().filter((entry) => !isZero(entry));
    if (steps.length === K.length) {
      const loop = plain(steps.reduce((product, step) => multiply(product, step), constant(1)));
      return {
        tex: `\\sqrt${K.length > 2 ? `[${K.length}]` : ""}{${loop.tex}}`,
        level: Level.power,
        value: (values) => loop.value(values) ** (1 / K.length),
      };
    }
    if (K.length > 2) return undefined;
    const [[a, b], [c, d]] = K as [[Rational, Rational], [Rational, Rational]];
    const [first, last, both] = [plain(a), plain(d), plain(multiply(b, c))];
    const pair = (sign: string): string =>
      isZero(a) ? last.tex : isZero(d) ? first.tex : `${first.tex} ${sign} ${last.tex}`;
    return {
      tex: `\\dfrac{1}{2}\\left(${pair("+")} + \\sqrt{\\left(${pair("-")}\\right)^2 + 4 \\cdot ${both.tex}}\\right)`,
      level: Level.product,
      value(values) {
        const [x, y] = [first.value(values), last.value(values)];
        return (x + y + Math.sqrt((x - y) ** 2 + 4 * both.value(values))) / 2;
      },
    };
  };

  const blocks = irreducibleBlocks(matrix.map((row) => row.map(({ coefficient }) => coefficient)))
    .map((block) => submatrix(matrix, block))
    .filter((block) => !block.flat().every(isZero))
    .map(ofBlock);
  if (!blocks.every((block) => block !== undefined)) return undefined;
  if (blocks.length <= 1) return blocks[0] ?? plain(constant(0));
  return { ...functionTex("max", blocks), value: (values) => Math.max(...blocks.map((block) => block.value(values))) };
}
