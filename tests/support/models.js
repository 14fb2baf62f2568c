/**
 * A model in few words. A compartment id that ends in * is infected. A flow is "FROM > TO: rate", with either end left
 * out for the outside, and ">>" for an infection.
 */
export function model(compartments, parameters, flows, definitions = {}) {
  return {
    name: "Test model",
    timeUnit: "day",
    compartments: Object.entries(compartments).map(([id, initial]) => ({
      id: id.replace("*", ""),
      initial,
      infected: id.endsWith("*"),
    })),
    parameters: Object.entries(parameters).map(([id, value]) => ({ id, value })),
    definitions,
    flows: flows.map((flow) => {
      const [, from, arrow, to, rate] = /^(\w*) *(>>?) *(\w*): (.*)$/.exec(flow);
      return { from: from || undefined, to: to || undefined, rate, infection: arrow === ">>" };
    }),
  };
}

export const naturalDeaths = (ids, rate = "mu") => ids.split(" ").map((id) => `${id} >: ${rate} * ${id}`);

/** SEIRS in `count` linked patches, plus deaths and a reservoir: 4·count + 2 compartments. */
export function patches(count) {
  const ids = Array.from({ length: count }, (_, i) => i);
  const compartments = Object.fromEntries([
    ...ids.flatMap((i) => [
      [`S${i}`, 1e5],
      [`E${i}*`, 0],
      [`I${i}*`, i === 0 ? 10 : 0],
      [`R${i}`, 0],
    ]),
    ["W*", 0],
    ["D", 0],
  ]);
  const flows = ids.flatMap((i) => [
    `> S${i}: Lambda`,
    `S${i} >> E${i}: beta * S${i} * (I${i} + link * (I${(i + 1) % count} + W)) / (S${i} + E${i} + I${i} + R${i})`,
    `E${i} > I${i}: kappa * E${i}`,
    `I${i} > R${i}: gamma * I${i}`,
    `R${i} > S${i}: omega * R${i}`,
    `I${i} > D: delta * I${i}`,
    `> W: xi * I${i}`,
    ...naturalDeaths(`S${i} E${i} I${i} R${i}`),
  ]);
  const parameters = {
    beta: 0.4,
    link: 0.02,
    kappa: 0.3,
    gamma: 0.2,
    omega: 0.01,
    delta: 1e-4,
    xi: 0.01,
    Lambda: 4,
    mu: 4e-5,
  };
  return model(compartments, parameters, [...flows, "W >: 0.2 * W"]);
}

/** Grows without bound in finite time once `a` is above 0. */
export const explosive = (a = 0) => model({ X: 1 }, { a }, ["> X: a * X^2"]);
