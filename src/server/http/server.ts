import { RecentCache } from "../../lib/cache";
import { createAuth } from "../access/auth";
import { issueSetupLink } from "../access/links";
import { createMail } from "../access/mail";
import { Feed } from "../realtime/feed";
import { Presence } from "../realtime/presence";
import { Sockets } from "../realtime/sockets";
import { openRuntime } from "../runtime";
import { EditQueue } from "../scenarios/edit-queue";
import { Turns } from "../scenarios/turns";
import type { Services } from "../services";
import { publicUrl, type Settings } from "../settings";
import { createFront } from "./front";
import { createHandler } from "./handler";
import { Port } from "./port";
import { routeNames } from "./route-names";

const SESSION_CHECK_MILLISECONDS = 5 * 60_000;

export interface RunningServer {
  url: string;
  /** The link that makes the first owner, while there is none. */
  setupUrl?: string;
  close(): Promise<void>;
}

/** One process and one port for the pages, tRPC and socket.io. */
export async function startServer(requested: Settings): Promise<RunningServer> {
  const port = new Port();
  const settings = { ...requested, PORT: await port.listen(requested) };
  const runtime = await openRuntime(settings, "serve");
  const { core, io, relay, secret } = runtime;
  const { db, compute, log, rooms } = core;
  const sockets = new Sockets(io, relay);
  const feed = new Feed({ ...core, relay });
  // Not waited for: a session can end in the middle of its own connection's check. A lost link checks everyone anyway.
  const onSessionEnd = (userId: string): void => void sockets.recheck({ userId }).catch(() => {});
  const services: Services = {
    ...core,
    auth: createAuth({ db, log, secret }, settings, onSessionEnd),
    feed,
    presence: new Presence(relay, rooms),
    sockets,
    mail: createMail(settings),
    edits: new EditQueue(db, compute, rooms, feed, new Turns(relay)),
    analyses: new RecentCache(64),
  };

  const url = publicUrl(settings);
  const setupPath = await issueSetupLink(db);
  const route = await createHandler(services, settings);
  sockets.accept(services);
  await runtime.start();
  port.handle = createFront(runtime, settings, { route, nameOf: routeNames() });
  io.attach(port.server);
  const sessionCheck = setInterval(() => void sockets.recheckAll(), SESSION_CHECK_MILLISECONDS);

  return {
    url,
    setupUrl: setupPath && url + setupPath,
    async close() {
      clearInterval(sessionCheck);
      const closed = port.close();
      // Browsers connect again, to another server if there is one.
      io.engine.close();
      await closed;
      await runtime.close();
    },
  };
}
