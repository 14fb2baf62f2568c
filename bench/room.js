import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { patches } from "../tests/support/models.js";
import { nextMessage, TestServer } from "../tests/support/server.js";
import { median, ms, report, short } from "./report.js";
import { seird } from "./solver.js";

const CLIENTS = 10;
const DRAG = { seconds: 10, editsPerSecond: 20 };

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The process's high-water mark where the system keeps one, and otherwise its present size. */
export function megabytes(pid, field = "VmHWM") {
  if (process.platform !== "linux") return Number(execFileSync("ps", ["-o", "rss=", "-p", pid])) / 1024;
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

export async function openRoom(users, scenario, existingId) {
  const id = existingId ?? (await users[0].create(scenario));
  return { id, sockets: await Promise.all(users.map((user) => user.join(id))) };
}

/** Medians of a read, and of the time from sending an edit until the last of the others has the new run. */
export async function measureLatency([user], { id, sockets }, rounds, beta) {
  const samples = [];
  for (let round = 0; round < rounds; round++) {
    const read = await timed(() => user.query("scenario.get", { id }));
    const arrivals = sockets.map((socket) => nextMessage(socket, "run:updated"));
    let acknowledged;
    const edit = await timed(() => {
      acknowledged = user.edit(id, { "parameters.beta": beta * (1 + round / rounds / 10) });
      return Promise.all(arrivals.slice(1));
    });
    await Promise.all([acknowledged, arrivals[0]]);
    samples.push({ read, edit });
  }
  const warm = samples.slice(rounds / 4);
  return { read: median(warm.map(({ read }) => read)), edit: median(warm.map(({ edit }) => edit)) };
}

/** As a browser does: one request at a time, and the next as soon as there is a newer run. Stopping gives their durations. */
function followAnalysis(users, { id, sockets }) {
  const durations = [];
  let newest = 0;
  let running = true;
  sockets[0].on("run:updated", ({ revision }) => (newest = revision));
  const loops = users.map(async (user) => {
    for (let seen = 0; running;) {
      if (seen >= newest) await sleep(2);
      else durations.push(await timed(async () => (seen = (await user.query("analysis.get", { id })).revision)));
    }
  });
  return async () => {
    running = false;
    await Promise.all(loops);
    return durations;
  };
}

/** Everyone sends at a fixed rate without waiting for answers, so a server that falls behind shows it. */
async function measureDrag(users, { id, sockets }) {
  const arrivals = [];
  sockets[0].on("run:updated", ({ revision }) => arrivals.push({ revision, at: performance.now() }));
  const count = DRAG.seconds * DRAG.editsPerSecond;
  const start = performance.now();
  const drag = async (user, index) => {
    const edits = [];
    for (let i = 0; i < count; i++) {
      await sleep(start + ((i + index / CLIENTS) * 1000) / DRAG.editsPerSecond - performance.now());
      const sent = performance.now();
      edits.push(
        user.edit(id, { "parameters.beta": 0.03 + (0.02 * i) / count }).then(({ revision }) => ({ sent, revision })),
      );
    }
    return Promise.all(edits);
  };
  const edits = (await Promise.all(users.map(drag))).flat().sort((a, b) => a.sent - b.sent);
  const last = Math.max(...edits.map(({ revision }) => revision));
  while (arrivals.at(-1).revision < last) await sleep(10);
  const delays = edits.map(({ sent, revision }) => arrivals.find((run) => run.revision >= revision).at - sent);
  return {
    early: median(delays.slice(0, delays.length / 4)),
    late: median(delays.slice(-delays.length / 4)),
    runs: arrivals.length,
    edits: edits.length,
  };
}

export async function benchRoom() {
  const server = await new TestServer().start();
  try {
    const users = [];
    for (let i = 0; i < CLIENTS; i++) users.push(await server.addUser(`user${i}@example.org`));
    const room = await openRoom(users, seird);
    await (await fetch(`${server.url}/scenarios/${room.id}`)).text();
    const idle = megabytes(server.child.pid);

    const { read, edit } = await measureLatency(users, room, 600, 0.04);
    report(
      "Edit to chart with 10 clients, against scenario.get",
      edit / read,
      { atMost: 4 },
      `${ms(edit)} against ${ms(read)}`,
    );

    const stop = followAnalysis(users.slice(1, 3), room);
    const analysed = await measureLatency(users, room, 400, 0.04);
    await stop();
    report(
      "The same while two of them follow the analysis",
      analysed.edit / analysed.read,
      { atMost: 4 },
      `${ms(analysed.edit)} against ${ms(analysed.read)}`,
    );

    const { early, late, runs, edits } = await measureDrag(users, room);
    report(
      "10 people dragging, delay in the last quarter against the first",
      late / early,
      { atMost: 1.5 },
      `${ms(late)} against ${ms(early)}; ${edits} edits, ${runs} runs`,
    );

    const large = await openRoom(users, { model: patches(12), horizon: 365 });
    const unfollow = followAnalysis(users.slice(1, 3), large);
    const heavy = await measureLatency(users, large, 80, 0.4);
    const analyses = await unfollow();
    // A tenth of a second is where a response stops feeling immediate.
    report(
      "Edit to chart for 50 compartments, while analyses run",
      heavy.edit,
      { atMost: 100, unit: " ms" },
      `${short(heavy.edit / heavy.read)}× scenario.get; an analysis follows in ${ms(median(analyses))}`,
    );

    report(
      "Peak memory of the server",
      megabytes(server.child.pid),
      { atMost: 500, unit: " MB" },
      `${Math.round(idle)} MB before the load`,
    );
  } finally {
    await server.dispose();
  }
}
