import type { Logger } from "pino";
import type { RecentCache } from "../lib/cache";
import type { Auth } from "./access/auth";
import type { Mail } from "./access/mail";
import type { Compute } from "./compute/pool";
import type { Db } from "./db/database";
import type { Rooms } from "./realtime/rooms";
import type { Sockets } from "./realtime/sockets";
import type { EditQueue } from "./scenarios/edit-queue";

/** What lives as long as the server, and is handed to every request. */
export interface Services {
  db: Db;
  log: Logger;
  auth: Auth;
  compute: Compute;
  rooms: Rooms;
  sockets: Sockets;
  /** Absent where no SMTP server is set. */
  mail?: Mail;
  edits: EditQueue;
  /** Analyses that are under way or just done, which everyone in a room asks for at the same moment. */
  analyses: RecentCache<Promise<object>>;
}
