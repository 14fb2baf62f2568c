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

/** A map of districts as squares, in rows of forty. */
export function squares(names) {
  const corners = names.map((name, i) => [name, 114 + (i % 40), -3 - Math.floor(i / 40)]);
  const features = corners.map(([name, x, y]) => ({
    type: "Feature",
    properties: { name },
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [x, y],
          [x + 1, y],
          [x + 1, y + 1],
          [x, y + 1],
          [x, y],
        ],
      ],
    },
  }));
  return upload(JSON.stringify({ type: "FeatureCollection", features }), "map.geojson");
}

/** The rows of all a paged procedure's pages. */
export async function allPages(client, path, input, field = "items") {
  const rows = [];
  for (let cursor = null; cursor !== undefined;) {
    const page = await client.query(path, { ...input, cursor });
    rows.push(...page[field]);
    cursor = page.nextCursor;
  }
  return rows;
}

/** The comparison's rows, once no fit is waiting or running. */
export async function fitted(client) {
  const { workspaceId } = client;
  while ((await client.query("comparison.get", { workspaceId, limit: 1 })).overview.unfinished > 0) await sleep(200);
  return allPages(client, "comparison.get", { workspaceId }, "rows");
}
