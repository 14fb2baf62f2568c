import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { pino } from "pino";
import { Server as SocketServer } from "socket.io";
import { RecentCache } from "../../lib/cache";
import { createAuth } from "../access/auth";
import { issueSetupLink } from "../access/links";
import { createMail } from "../access/mail";
import { Compute } from "../compute/pool";
import { openDatabase } from "../db/database";
import { errorCode, Failure } from "../failure";
import { startJobs } from "../jobs/queue";
import { Rooms, type Io } from "../realtime/rooms";
import { Sockets } from "../realtime/sockets";
import { EditQueue } from "../scenarios/edit-queue";
import type { Services } from "../services";
import { publicUrl, type Settings } from "../settings";
import { createHandler } from "./handler";
import { isOwnOrigin } from "./origin";

const SESSION_CHECK_MILLISECONDS = 5 * 60_000;
const SHUTDOWN_GRACE_MILLISECONDS = 5000;

export interface RunningServer {
  url: string;
  /** The link that makes the first owner, while there is none. */
  setupUrl?: string;
  close(): Promise<void>;
}

async function listen(server: Server, { HOST, PORT }: Settings): Promise<number> {
  try {
    await once(server.listen(PORT, HOST), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const taken = errorCode(error) === "EADDRINUSE";
    throw new Failure(
      taken
        ? `Port ${PORT} is in use. Set PORT to another.`
        : `Cannot listen on ${HOST}:${PORT} (${errorCode(error)}).`,
    );
  }
}

/** One process and one port for the pages, tRPC and socket.io. */
export async function startServer(requested: Settings): Promise<RunningServer> {
  // The port is taken first, so that a busy one is reported before the database is started.
  let handle: RequestListener = (_, response) =>
    response.writeHead(503, { "Retry-After": "1" }).end("Rembuk is starting.");
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => handle(request, response));
  const settings = { ...requested, PORT: await listen(server, requested) };

  const log = pino({ level: settings.LOG_LEVEL }, pino.destination(2));
  const database = await openDatabase(settings);
  const { db } = database;
  const compute = new Compute();
  const io: Io = new SocketServer({
    serveClient: false,
    // A connection that has gone silent is noticed, on both sides, within the sum of these.
    pingInterval: 10_000,
    pingTimeout: 15_000,
    maxHttpBufferSize: 10_000,
    allowRequest: (request, answer) => answer(null, isOwnOrigin(request, settings)),
  });
  const rooms = new Rooms(io);
  const sockets = new Sockets(io);
  const auth = createAuth(db, settings, log, (userId) => void sockets.recheck({ userId }));
  const services: Services = {
    db,
    log,
    auth,
    compute,
    rooms,
    sockets,
    mail: createMail(settings),
    edits: new EditQueue(db, compute, rooms),
    analyses: new RecentCache(64),
  };

  const url = publicUrl(settings);
  const setupPath = await issueSetupLink(db);
  const jobs = await startJobs(services, database.pool);
  handle = await createHandler(services, settings);
  sockets.accept(services);
  io.attach(server);
  const sessionCheck = setInterval(() => void sockets.recheckAll(), SESSION_CHECK_MILLISECONDS);

  return {
    url,
    setupUrl: setupPath && url + setupPath,
    async close() {
      clearInterval(sessionCheck);
      // Requests under way may finish; their connections are closed as soon as they fall idle.
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const grace = new Promise((resolve) => setTimeout(resolve, SHUTDOWN_GRACE_MILLISECONDS).unref());
      await Promise.race([io.close(), grace]);
      clearInterval(sweep);
      server.closeAllConnections();
      await jobs.stop();
      await compute.close();
      await database.close();
    },
  };
}
