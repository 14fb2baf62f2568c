import type { Server, Socket } from "socket.io";
import type { Person } from "../access/auth";
import type { ClientEvents, LiveRun, Peer, ServerEvents } from "./protocol";

export type Presence = Pick<Peer, "field" | "following">;

interface SocketData {
  person: Person;
  /** By scenario. */
  presence: Record<string, Presence>;
}

export type Io = Server<ClientEvents, ServerEvents, object, SocketData>;
export type Connection = Socket<ClientEvents, ServerEvents, object, SocketData>;

export type RoomKind = "scenario" | "workspace";

export function roomName(kind: RoomKind | "person", id: string): string {
  return `${kind}:${id}`;
}

/** Runs that may wait to be written to a connection before it counts as slow. */
const MAX_QUEUED_RUNS = 2;

/** Sends to everyone who has a scenario or workspace open. */
export class Rooms {
  private readonly lag = new WeakMap<Connection, { queued: number; held: Map<string, LiveRun> }>();

  constructor(private readonly io: Io) {}

  toScenario<Event extends keyof ServerEvents>(
    id: string,
    event: Event,
    ...message: Parameters<ServerEvents[Event]>
  ): void {
    (this.io.to(roomName("scenario", id)) as { emit(event: string, ...args: unknown[]): void }).emit(event, ...message);
  }

  toWorkspace(id: string): void {
    this.io.to(roomName("workspace", id)).emit("workspace:changed", { id });
  }

  toPeople(userIds: string[], event: "inbox:changed"): void {
    if (userIds.length > 0) this.io.to(userIds.map((id) => roomName("person", id))).emit(event);
  }

  fitProgress(id: string, estimateId: string, progress: number): void {
    this.io.to(roomName("workspace", id)).emit("fit:progress", { id, estimateId, progress });
  }

  /** A connection that cannot keep up skips runs, and gets the newest one when it has caught up. */
  publishRun(run: LiveRun): void {
    const room = roomName("scenario", run.id);
    const slow: string[] = [];
    for (const socketId of this.io.sockets.adapter.rooms.get(room) ?? []) {
      const lag = this.lagOf(this.io.sockets.sockets.get(socketId)!);
      if (lag.queued++ < MAX_QUEUED_RUNS) continue;
      lag.held.set(run.id, run);
      slow.push(socketId);
    }
    this.io.to(room).except(slow).emit("run:updated", run);
  }

  private lagOf(socket: Connection): { queued: number; held: Map<string, LiveRun> } {
    const known = this.lag.get(socket);
    if (known) return known;
    const lag = { queued: 0, held: new Map<string, LiveRun>() };
    this.lag.set(socket, lag);
    // The engine drains its buffer only once the transport has written what it was given before.
    socket.conn.on("drain", () => {
      const runs = [...lag.held.values()].filter((run) => socket.rooms.has(roomName("scenario", run.id)));
      lag.held.clear();
      lag.queued = runs.length;
      for (const run of runs) socket.emit("run:updated", run);
    });
    return lag;
  }

  async publishPresence(id: string): Promise<void> {
    const sockets = await this.io.in(roomName("scenario", id)).fetchSockets();
    const peers = sockets.map(({ id: socketId, data }) => ({
      socketId,
      userId: data.person.id,
      name: data.person.name,
      field: data.presence[id]?.field ?? null,
      following: data.presence[id]?.following ?? null,
    }));
    this.toScenario(id, "presence:updated", { id, peers });
  }
}
