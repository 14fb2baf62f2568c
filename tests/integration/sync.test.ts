import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Session } from "@/app/scenarios/[id]/_session/session";
import { seededRandom } from "@/lib/numeric/random";
import { TestServer } from "../support/server.js";

const server = new TestServer();
let user;

beforeAll(async () => {
  await server.start();
  user = await server.addUser("editor@example.org");
});
afterAll(() => server.dispose());

test.each([1, 2, 3])(
  "browsers' sessions converge through random edits, lost replies and disconnects (seed %d)",
  async (seed) => {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const id = await user.create({ model: "diphtheria-siqr", horizon: 30 });
    const committed = new Set();

    const open = async (index) => {
      const socket = await user.connect();
      const fate = seededRandom(100 * seed + index);
      const session = new Session(id, {
        socket,
        open: () => user.query("scenario.open", { id }),
        async send(editId, request) {
          const reply = await user.mutate("changes" in request ? "scenario.edit" : "scenario.adjust", {
            id,
            editId,
            ...request,
          });
          committed.add(editId);
          if (fate() < 0.05) throw new Error("The reply was lost");
          return reply;
        },
      });
      const drawn = [];
      const leave = session.subscribe(() => session.state.outcome && drawn.push(session.state.outcome.revision));
      return { socket, session, drawn, leave };
    };
    const peers = await Promise.all([0, 1, 2, 3].map(open));

    const item = () => `interventions.${pick(["a", "b"])}`;
    const actions = [
      ({ session }) => session.set(`parameters.${pick(["beta", "alpha", "p"])}`, 1.2 * random()),
      ({ session }) => session.set("horizon", pick([20, 40, -1])),
      ({ session }) => session.set(item(), pick([null, { parameter: "beta", from: 5, multiply: random() }])),
      ({ session }) => session.set(`${item()}.from`, 10 * random()),
      ({ session }) => session.adjust({ kind: "population", value: 1000 + 1e5 * random() }),
      ({ socket }) => (socket.connected ? socket.disconnect() : socket.connect()),
    ];
    for (let step = 0; step < 150; step++) {
      pick(actions)(pick(peers));
      await sleep(12 * random());
    }
    for (const { socket } of peers) if (!socket.active) socket.connect();
    await Promise.all(peers.map(({ session }) => session.flushed()));

    const { scenario, revision, result } = await user.query("scenario.open", { id });
    expect(revision).toBe(1 + committed.size);
    for (const { session, drawn, leave } of peers) {
      await expect.poll(() => session.state).toMatchObject({ revision, stale: false, connection: "saved" });
      expect(session.state.scenario).toEqual(scenario);
      expect(session.state.outcome.result.series).toEqual(result.series);
      expect(drawn).toEqual(drawn.toSorted((a, b) => a - b));
      leave();
    }
  },
);
