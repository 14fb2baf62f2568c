// Adds a backup of an invented team to tests/backups, named after the newest migration. Later releases must restore it.
import { existsSync, readdirSync } from "node:fs";
import { prepare } from "./set-up.js";

await prepare(["server", "web"]);
const { fillExampleTeam } = await import("../tests/support/example-team.js");
const { rembuk, TestServer } = await import("../tests/support/server.js");

const migrations = readdirSync("prisma/migrations").filter((name) => /^\d/.test(name));
const file = `tests/backups/${migrations.sort().at(-1)}.rembuk`;
if (existsSync(file)) {
  console.error(`${file} exists, and must stay as it is.`);
  process.exit(1);
}

const server = await new TestServer().start();
try {
  await fillExampleTeam(server);
  const { code, stdout, stderr } = await rembuk(["backup", file], { env: server.env });
  console.log(stdout + stderr);
  process.exitCode = code;
} finally {
  await server.dispose();
}
