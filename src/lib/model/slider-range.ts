import type { ParameterInfo } from "./info";

/** The least of 1, 2, 4 or 10 times a power of ten that is at least `value`. */
function roundUp(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return [1, 2, 4, 10].map((digit) => Number(`${digit}e${exponent}`)).find((round) => round >= value) ?? value;
}

/** A range to explore around a value. A rate can differ a million times between a paper's village and a district. */
export function sliderRange({ range, min, max, value: usual }: ParameterInfo, value: number): [number, number] {
  if (range && range[0] < range[1] && value >= range[0] && value <= range[1])
    return [Math.max(min, range[0]), Math.min(max ?? Infinity, range[1])];
  if (max === 1 && min === 0) return [0, 1];
  const reach = roundUp(Math.min(1e300, 2.5 * (Math.abs(value) || Math.abs(usual) || 0.04)));
  return [Math.max(min, -reach), Math.min(max ?? Infinity, reach)];
}
