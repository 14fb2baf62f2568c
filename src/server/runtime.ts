import { setTimeout as sleep } from "node:timers/promises";
import { pino } from "pino";
import { Server as SocketServer } from "socket.io";
import { authSecret, cookieMark } from "./access/auth-secret";
import { Compute } from "./compute/pool";
import { openDatabase } from "./db/database";
import { Link, type Member } from "./db/link";
import { isOwnOrigin } from "./http/origin";
import { prepareQueue, startJobs } from "./jobs/queue";
import { Relay } from "./realtime/relay";
import { Rooms, type Io } from "./realtime/rooms";
import type { CoreServices } from "./services";
import type { Settings } from "./settings";

/** With the port's grace, this stays within the ten seconds that Docker allows. */
const LEAVE_MILLISECONDS = 4000;
/** The embedded Postgres writes a checkpoint as it stops. */
const CLOSE_MILLISECONDS = 30_000;

function within(milliseconds: number, work: Promise<void>): Promise<boolean> {
  return Promise.race([work.then(() => true), sleep(milliseconds, false, { ref: false })]);
}

export interface Runtime {
  core: CoreServices;
  io: Io;
  relay: Relay;
  /** Signs session cookies. A worker has none. */
  secret: string;
  /** Joins the other processes, and begins to take jobs. */
  start(): Promise<void>;
  close(): Promise<void>;
}

/** All that a server and a worker have in common. */
export async function openRuntime(settings: Settings, role: Member["role"]): Promise<Runtime> {
  const formatters = { level: (level: string) => ({ level }) };
  const log = pino(
    { level: settings.LOG_LEVEL, timestamp: pino.stdTimeFunctions.isoTime, formatters },
    pino.destination(2),
  );
  const database = await openDatabase(settings);
  const { db, pool } = database;
  await prepareQueue(log, pool);
  const secret = role === "serve" ? await authSecret(db, settings, log) : "";
  const link = new Link(database, log, { role, mark: cookieMark(secret) });
  const io: Io = new SocketServer({
    serveClient: false,
    // A connection that has gone silent is noticed, on both sides, within the sum of these.
    pingInterval: 10_000,
    pingTimeout: 15_000,
    maxHttpBufferSize: 10_000,
    // Turned away here rather than after the handshake, a client keeps trying by itself.
    allowRequest: (request, answer) => answer(null, link.connected && isOwnOrigin(request, settings)),
  });
  const relay = new Relay(io, link, log);
  const core = { db, link, log, compute: new Compute(), rooms: new Rooms(io, relay) };
  let jobs: Awaited<ReturnType<typeof startJobs>> | undefined;

  const leave = async (): Promise<void> => {
    await jobs?.stop();
    await relay.close();
    await core.compute.close();
  };
  return {
    core,
    io,
    relay,
    secret,
    async start() {
      await relay.start();
      if (settings.JOBS || role === "worker") jobs = await startJobs(core, pool);
    },
    async close() {
      const closed =
        (await within(LEAVE_MILLISECONDS, leave())) && (await within(CLOSE_MILLISECONDS, database.close()));
      if (!closed) log.warn("stopped without waiting any longer for the database");
    },
  };
}
