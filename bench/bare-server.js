// The floor for bench/load.js: it commits a row and broadcasts. It checks nobody and simulates nothing.
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import pg from "pg";
import { Server } from "socket.io";

const [{ databaseUrl, run }] = await once(process, "message");
const pool = new pg.Pool({ connectionString: databaseUrl, max: 16 });
const table = `bare_${process.pid}`;
await pool.query(`CREATE TABLE ${table} (id text, revision int, changes json, PRIMARY KEY (id, revision))`);
const revisions = new Map();

const server = createServer({ keepAliveTimeout: 65_000 }, async (request, response) => {
  const { id, editId, changes } = await json(request);
  const revision = (revisions.get(id) ?? 1) + 1;
  revisions.set(id, revision);
  await pool.query(`INSERT INTO ${table} VALUES ($1, $2, $3)`, [id, revision, JSON.stringify(changes)]);
  io.to(id).emit("scenario:edited", { id, revision, editId, changes });
  io.to(id).emit("run:updated", { id, revision, ...run });
  response.end(JSON.stringify({ result: { data: { revision } } }));
});
const io = new Server(server).on("connection", (socket) =>
  socket.on("scenario:join", ({ id }, reply) => {
    socket.join(id);
    reply({ ok: true, revision: 1 });
  }),
);
process.on("disconnect", () => process.exit());
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
