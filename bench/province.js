import { copyFits, fillProvince } from "../tests/support/province.js";
import { TestServer } from "../tests/support/server.js";
import { median, ms, report } from "./report.js";
import { timed } from "./room.js";

const WEEKS = 522;
const ROUNDS = 40;

/** Writes the rows that as many scenarios would, with their lines in the feed. A tenth as many are in the bin. */
async function fillScenarios(server, user, count) {
  const id = await user.create({ model: "sir", horizon: 365 }, "Simulated plan");
  await server.sql(
    `WITH copies AS (
       INSERT INTO "Scenario" (id, "workspaceId", name, document, card, "deletedAt")
       SELECT uuidv7(), "workspaceId", 'Simulated plan ' || n || ' for area ' || n % 514, document, card,
         CASE WHEN n % 11 = 0 THEN now() END
       FROM "Scenario", generate_series(1, $3::int * 11 / 10) n WHERE id = $1 RETURNING *
     ), feed AS (
       INSERT INTO "Activity" ("workspaceId", "actorId", kind, "subjectId", name)
       SELECT "workspaceId", $2, 'created', id, to_json(name) FROM copies
     )
     INSERT INTO "BinItem" (id, "workspaceId", kind, "itemId", name, "actorId")
     SELECT uuidv7(), "workspaceId", 'scenario', id, name, $2 FROM copies WHERE "deletedAt" IS NOT NULL`,
    [id, user.userId, count],
  );
  return id;
}

/** Each size has a server of its own, so that the small one's tables are small too. */
async function build(server, districts, scenarios) {
  await server.start();
  const count = (i, week) => Math.round((20 + (i % 90)) * (1.2 + Math.sin(week / 8.3 + i)));
  const province = await fillProvince(server, "Simulated province", { districts, weeks: WEEKS, count });
  await copyFits(server, province);
  const scenarioId = await fillScenarios(server, province.user, scenarios);
  await server.sql("VACUUM ANALYZE");
  return { ...province, scenarioId, districts };
}

const CASES = [
  ["Scenario list", "scenario.list"],
  ["Scenario search, many matches", "scenario.list", () => ({ search: "plan area" })],
  ["Scenario search, no match", "scenario.list", () => ({ search: "measles" })],
  ["Archived scenarios", "scenario.list", () => ({ archived: true })],
  ["Activity", "activity.list"],
  ["Home page's next steps", "workspace.progress", ({ user }) => ({ id: user.workspaceId })],
  ["Bin", "bin.list"],
  ["District list", "district.list", () => ({ countsFirst: true })],
  ["District list, last page", "district.list", ({ districts }) => ({ cursor: String(districts - 50) })],
  ["District search", "district.list", () => ({ search: "area ab", countsFirst: true })],
  ["Parameter sets for a scenario", "parameterSet.forScenario"],
  ["One scenario across districts", "comparison.runAcross"],
  ["Comparison", "comparison.get"],
  [
    "Comparison by R0, last page",
    "comparison.get",
    ({ districts }) => ({ sort: "fit.#r0", cursor: String(districts - 40) }),
  ],
];

async function compare(sizes, name, path, extra) {
  const times = sizes.map(() => []);
  for (let round = -10; round < ROUNDS; round++)
    // Whichever is asked first is a little slower, so they take turns.
    for (const i of round % 2 ? [0, 1] : [1, 0]) {
      const size = sizes[i];
      const input = { workspaceId: size.user.workspaceId, scenarioId: size.scenarioId, ...extra?.(size) };
      const time = await timed(() => size.user.query(path, input));
      if (round >= 0) times[i].push(time);
    }
  const [small, large] = times.map(median);
  report(`${name}, at ten times the size`, large / small, { atMost: 3 }, `${ms(large)} against ${ms(small)}`);
}

export async function benchProvince() {
  const servers = [new TestServer(), new TestServer()];
  try {
    const sizes = [await build(servers[0], 51, 500), await build(servers[1], 514, 5000)];
    for (const one of CASES) await compare(sizes, ...one);
    for (const { call } of sizes) await call("comparison.choose", { view: { from: "2015-06-01", to: "2024-06-30" } });
    await compare(sizes, "Comparison between two dates", "comparison.get");
  } finally {
    for (const server of servers) await server.dispose();
  }
}
