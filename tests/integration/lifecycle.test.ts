import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { rembuk, TestServer } from "../support/server.js";

function newServer(env?) {
  const server = new TestServer(env);
  onTestFinished(() => server.dispose());
  return server;
}

const pidFile = (server) => join(server.dataDir, "postgres", "postmaster.pid");
const postgres = (server) => {
  const [pid, , , port] = readFileSync(pidFile(server), "utf8").split("\n").map(Number);
  const password = readFileSync(join(server.dataDir, "postgres-password"), "utf8").trim();
  return { pid, url: `postgresql://rembuk:${password}@127.0.0.1:${port}` };
};

test("what was acknowledged survives Ctrl-C, kill -9, and kill -9 of Postgres too", async () => {
  const server = newServer();
  // As under /root: a folder that the user who runs Postgres may not enter.
  chmodSync(server.dataDir, 0o700);
  const editor = await server.addUser("editor@example.org");
  expect(existsSync(pidFile(server))).toBe(false);
  await server.start();
  const id = await editor.create({ model: "sir", horizon: 14 });
  const editThen = async (beta, stop) => {
    const { revision } = await editor.edit(id, { "parameters.beta": beta });
    await stop();
    await server.start();
    expect(await editor.query("scenario.get", { id })).toMatchObject({ revision, scenario: { parameters: { beta } } });
  };

  await editThen(1, async () => {
    await editor.join(id);
    expect(await server.stop("SIGINT")).toBe(0);
    expect(existsSync(pidFile(server))).toBe(false);
  });
  await editThen(2, () => server.stop("SIGKILL"));
  await editThen(3, async () => {
    await server.stop("SIGKILL");
    await expect.poll(() => existsSync(pidFile(server))).toBe(false);
  });
  await editThen(4, async () => {
    process.kill(postgres(server).pid, "SIGKILL");
    await server.stop("SIGKILL");
  });
});

test("with DATABASE_URL it uses that database, and refuses one from a newer release", async () => {
  const host = await newServer().start();
  const admin = async (database, sql) => {
    const client = new pg.Client(`${postgres(host).url}/${database}`);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  };
  await admin("postgres", "CREATE DATABASE external");
  const server = await newServer({ DATABASE_URL: `${postgres(host).url}/external` }).start();
  await server.addUser("owner@example.org", "owner");
  expect(await admin("external", 'SELECT email FROM "User"')).toEqual([{ email: "owner@example.org" }]);
  expect(existsSync(join(server.dataDir, "postgres"))).toBe(false);

  const busy = await rembuk(["serve"], { env: { ...server.env, PORT: String(server.port) } });
  expect(busy).toMatchObject({ code: 1, stderr: `rembuk: Port ${server.port} is in use. Set PORT to another.\n` });
  await server.stop();
  await admin("external", "INSERT INTO _prisma_migrations VALUES ('x', 'x', now(), '99990101000000_future')");
  await expect(server.start()).rejects.toThrow("written by a newer Rembuk");
});
