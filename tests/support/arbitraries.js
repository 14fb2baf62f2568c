import fc from "fast-check";

/** Spread evenly; `fc.double` would crowd at the ends. */
const unit = fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => n / 1e6);

export const logUniform = (min, max) => unit.map((u) => min * (max / min) ** u);
export const share = fc.oneof(unit, fc.constantFrom(0, 1));
export const population = logUniform(100, 1e8);
export const r0Near1OrNot = fc.oneof(
  logUniform(0.1, 0.99),
  logUniform(0.99, 0.9999),
  logUniform(1.0001, 1.01),
  logUniform(1.01, 30),
);
