import { TestServer } from "../tests/support/server.js";
import { median, ms, report } from "./report.js";
import { measureLatency, megabytes, openRoom, timed } from "./room.js";
import { seird } from "./solver.js";

const EDITS = 100_000;
const COMMENTS = 5000;

/** Writes the rows that as many separate edits would, because sending them would take minutes. */
async function fillHistory(server, user, id) {
  const change = `json_build_object('path', 'parameters.beta', 'value', 0.04, 'before', 0.05, 'after', 0.04)`;
  await server.sql(
    `WITH edits AS (
       INSERT INTO "Edit" ("scenarioId", revision, "editId", "authorId", changes, snapshot)
       SELECT id, n, gen_random_uuid(), $2, json_build_array(${change}),
         CASE WHEN n % 500 = 0 THEN json_build_object('name', name, 'scenario', document) END
       FROM "Scenario", generate_series(2, $3::int) n WHERE id = $1
     ), steps AS (
       INSERT INTO "Step" ("scenarioId", revision, "lastRevision", kind, "authorId", gesture, differences)
       SELECT $1, n, n, 'edit', $2, n, json_build_array(${change}) FROM generate_series(2, $3::int) n
     )
     UPDATE "Scenario" SET revision = $3 WHERE id = $1`,
    [id, user.userId, EDITS + 1],
  );
}

async function fillComments(user, runId) {
  for (let done = 0; done < COMMENTS; done += 10) {
    const add = (i) =>
      user.mutate("comment.add", { runId, body: `Comment ${done + i}`, pin: i ? undefined : { parameter: "beta" } });
    await Promise.all(Array.from({ length: 10 }, (_, i) => add(i)));
  }
}

/** What the scenario's page asks for, side by side as it does. */
const open = (user, id) =>
  Promise.all([
    user.query("scenario.open", { id }),
    user.query("run.list", { scenarioId: id }),
    user.query("comment.pins", { scenarioId: id }),
  ]);

export async function benchHistory() {
  const server = await new TestServer().start();
  try {
    const users = [];
    for (let i = 0; i < 10; i++) users.push(await server.addUser(`user${i}@example.org`));
    const [user] = users;
    const [fresh, worn] = [await user.create(seird), await user.create(seird)];
    await fillHistory(server, user, worn);
    await fillComments(user, (await user.mutate("run.save", { scenarioId: worn, name: "Run" })).id);
    await server.sql("ANALYZE");

    const peaks = [];
    for (const id of [fresh, worn]) {
      await server.stop();
      await server.start();
      for (let i = 0; i < 100; i++) await open(user, id);
      peaks.push(megabytes(server.child.pid));
    }
    const samples = [];
    for (let i = 0; i < 200; i++)
      samples.push([await timed(() => open(user, fresh)), await timed(() => open(user, worn))]);
    const [young, old] = [0, 1].map((side) => median(samples.map((sample) => sample[side])));
    const name = "Opening a scenario with 100,000 edits and 5,000 comments, against a new one";
    report(`${name}: time`, old / young, { atMost: 2 }, `${ms(old)} against ${ms(young)}`);
    report(
      `${name}: server memory`,
      peaks[1] / peaks[0],
      { atMost: 2 },
      `${peaks.map(Math.round).reverse().join(" against ")} MB`,
    );

    const { read, edit } = await measureLatency(users, await openRoom(users, seird, worn), 400, 0.04);
    report("Edit to chart in it, against scenario.get", edit / read, { atMost: 4 }, `${ms(edit)} against ${ms(read)}`);
  } finally {
    await server.dispose();
  }
}
