import { fitted, outbreakCsv, upload } from "../tests/support/districts.js";
import { TestServer } from "../tests/support/server.js";
import { ms, report } from "./report.js";
import { measureLatency, megabytes, openRoom, timed } from "./room.js";
import { seird } from "./solver.js";

export async function benchDistricts() {
  const server = await new TestServer().start();
  try {
    const user = await server.addUser("officer@example.org");
    const { workspaceId } = user;
    const names = Array.from(
      { length: 100 },
      (_, i) => `Area ${String.fromCharCode(65 + (i % 26), 97 + Math.floor(i / 26))}`,
    );
    for (const name of names) await user.mutate("district.save", { workspaceId, name, population: 285_546 });
    const queueAll = async (count) => {
      const file = upload(
        outbreakCsv(Object.fromEntries(names.slice(0, count).map((name, i) => [name, 1.5 + (i % 10) / 10]))),
      );
      const { datasetId } = await user.mutate("import.cases", { workspaceId, file, dataset: `First ${count}` });
      return async () => {
        await user.mutate("estimate.start", { datasetId, modelKey: "sir" });
        if (!(await fitted(user)).every(({ latest }) => latest.status === "done")) throw new Error("A fit failed");
      };
    };
    const ten = await queueAll(10);
    await ten();
    const few = await timed(ten);
    const hundred = await queueAll(100);
    const many = await timed(hundred);
    report("Fitting 100 districts, against 10", many / few, { atMost: 11 }, `${ms(many)} against ${ms(few)}`);

    const room = await openRoom([user, user], seird);
    const idle = await measureLatency([user], room, 400, 0.04);
    let done = false;
    const fitting = hundred().then(() => (done = true));
    const busy = await measureLatency([user], room, 100, 0.04);
    if (done) throw new Error("The fits ended before the edits did");
    await fitting;
    report(
      "Edit to chart while fitting, against idle",
      busy.edit / idle.edit,
      { atMost: 2 },
      `${ms(busy.edit)} against ${ms(idle.edit)}`,
    );
    report(
      "Peak memory of the server while fitting",
      megabytes(server.child.pid),
      { atMost: 1000, unit: " MB" },
      "220 fits in all",
    );
  } finally {
    await server.dispose();
  }
}
