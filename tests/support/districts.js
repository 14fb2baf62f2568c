import { setTimeout as sleep } from "node:timers/promises";

export const upload = (content, name = "cases.csv") => ({ name, base64: Buffer.from(content).toString("base64") });

/** Simulated weekly cases of an SIR outbreak with five infectious days, by Euler's method, for each district's R0. */
export function outbreakCsv(r0ByDistrict, { population = 285_546, weeks = 20 } = {}) {
  const rows = Object.entries(r0ByDistrict).flatMap(([district, r0]) => {
    let [S, I] = [population, 5];
    return Array.from({ length: weeks }, (_, week) => {
      const before = S;
      for (let step = 0; step < 7000; step++) {
        const infections = (1e-3 * 0.2 * r0 * S * I) / population;
        [S, I] = [S - infections, I + infections - 1e-3 * 0.2 * I];
      }
      const day = (offset) => new Date(Date.UTC(2024, 0, 7 + 7 * week + offset)).toISOString().slice(0, 10);
      return `${district},${day(0)},${day(6)},${Math.round(before - S)}`;
    });
  });
  return ["district,start date,end date,cases", ...rows].join("\n");
}

/** A map of districts as squares in a row. */
export function squares(names) {
  const features = names.map((name, i) => ({
    type: "Feature",
    properties: { name },
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [114 + i, -3],
          [115 + i, -3],
          [115 + i, -2],
          [114 + i, -2],
          [114 + i, -3],
        ],
      ],
    },
  }));
  return upload(JSON.stringify({ type: "FeatureCollection", features }), "map.geojson");
}

/** The comparison's rows, once no fit is waiting or running. */
export async function fitted(client) {
  for (;;) {
    const { rows } = await client.query("comparison.get", { workspaceId: client.workspaceId });
    if (rows.every(({ latest }) => latest?.status !== "queued" && latest?.status !== "running")) return rows;
    await sleep(200);
  }
}
