import type { Logger } from "pino";
import type { RecentCache } from "../lib/cache";
import type { Auth } from "./access/auth";
import type { Mail } from "./access/mail";
import type { Compute } from "./compute/pool";
import type { Db } from "./db/database";
import type { Link } from "./db/link";
import type { Feed } from "./realtime/feed";
import type { Presence } from "./realtime/presence";
import type { Rooms } from "./realtime/rooms";
import type { Sockets } from "./realtime/sockets";
import type { EditQueue } from "./scenarios/edit-queue";

/** What a worker has too. */
export interface CoreServices {
  db: Db;
  link: Link;
  log: Logger;
  compute: Compute;
  rooms: Rooms;
}

/** What lives as long as the server, and is handed to every request. */
export interface Services extends CoreServices {
  auth: Auth;
  feed: Feed;
  presence: Presence;
  sockets: Sockets;
  /** Absent where no SMTP server is set. */
  mail?: Mail;
  edits: EditQueue;
  /** Analyses that are under way or just done, which everyone in a room asks for at the same moment. */
  analyses: RecentCache<Promise<object>>;
}
