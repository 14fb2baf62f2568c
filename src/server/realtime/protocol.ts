import type { Problem } from "../../lib/problems/problem";
import type { Change } from "../../lib/scenario/changes";
import type { RunResult } from "../../lib/scenario/result";
import type { Cursor, View } from "../../lib/scenario/view";

// In every message, `id` is that of the scenario or workspace whose room it belongs to.

export interface Edited {
  id: string;
  revision: number;
  changes: Change[];
  editId: string;
  authorId: string;
}

export type LiveRun = { id: string; revision: number } & RunResult;

/** One open connection; a person with two windows is two peers. */
export interface Peer {
  socketId: string;
  userId: string;
  name: string;
  /** The path of the field they are in. */
  field: string | null;
  /** The connection whose view they follow. */
  following: string | null;
}

/** What someone who is followed looks at. Either part may come alone. */
export interface Showing {
  view?: View;
  cursor?: Cursor | null;
}

export interface ServerEvents {
  "scenario:edited": (message: Edited) => void;
  "scenario:archived": (message: { id: string; archived: boolean }) => void;
  "run:updated": (message: LiveRun) => void;
  "run:saved": (message: { id: string; runId: string }) => void;
  "comment:added": (message: { id: string; runId: string; commentId: string }) => void;
  /** A comment was edited or resolved, or a comment or run was deleted or restored. */
  "discussion:changed": (message: { id: string }) => void;
  "presence:updated": (message: { id: string; peers: Peer[] }) => void;
  "presence:shown": (message: { id: string; socketId: string } & Showing) => void;
  "fit:progress": (message: { id: string; estimateId: string; progress: number }) => void;
  "workspace:changed": (message: { id: string }) => void;
  "inbox:changed": () => void;
  /** What this connection may do has changed. It is no longer in the rooms that it may not read. */
  "access:changed": () => void;
}

export type Reply = { ok: true; revision?: number } | { ok: false; error: string; problem: Problem };
type Request<Extra = unknown> = (message: { id: string } & Extra, reply?: (reply: Reply) => void) => void;

export interface ClientEvents {
  "scenario:join": Request;
  "scenario:leave": Request;
  "presence:focus": Request<{ field: string | null }>;
  "presence:follow": Request<{ socketId: string | null }>;
  "presence:show": Request<Showing>;
  "workspace:join": Request;
  "workspace:leave": Request;
}
