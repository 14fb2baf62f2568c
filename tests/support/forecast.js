export const isoDay = (offset) => new Date(Date.UTC(2015, 0, 4 + offset)).toISOString().slice(0, 10);

/** Counts as consecutive periods of so many days, from Sunday 4 January 2015. */
export const periodsOf = (values, days = 7) =>
  values.map((value, i) => ({ start: isoDay(days * i), end: isoDay(days * (i + 1) - 1), value }));

/** Simulated weekly counts of an endemic disease: a yearly season, a slow drift and noise of reporting. */
export function seasonalCounts(weeks, { seed = 1, mean = 200, amplitude = 0.8 } = {}) {
  let state = seed;
  const uniform = () => (state = (48_271 * state) % 2_147_483_647) / 2_147_483_647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  let drift = 0;
  return Array.from({ length: weeks }, (_, week) => {
    drift = 0.9 * drift + 0.05 * normal();
    const expected =
      mean * Math.exp(amplitude * Math.cos((2 * Math.PI * week) / 52.18 + seed) + drift + 0.1 * normal());
    return Math.max(0, Math.round(expected + Math.sqrt(expected) * normal()));
  });
}

export function countsCsv(valuesByDistrict) {
  const rows = Object.entries(valuesByDistrict).flatMap(([district, values]) =>
    periodsOf(values).map(({ start, end, value }) => `${district},${start},${end},${value ?? ""}`),
  );
  return ["district,start date,end date,cases", ...rows].join("\n");
}
