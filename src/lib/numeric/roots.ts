/** A root of `f` between two points where it has opposite signs, by the Illinois method with bisection as a guard. */
export function findRoot(f: (x: number) => number, a: number, fa: number, b: number, fb: number): number {
  for (let iteration = 0; iteration < 200 && fb !== 0; iteration++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    const inside = (secant - a) * (secant - b) < 0 && iteration % 8 !== 7;
    if (Math.abs(fb) < 1e-14 || Math.abs(b - a) <= 1e-14 * Math.abs(b)) break;
    const c = inside ? secant : (a + b) / 2;
    const fc = f(c);
    if (fc * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [c, fc];
  }
  return b;
}
