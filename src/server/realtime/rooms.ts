import type { Server, Socket } from "socket.io";
import type { Person } from "../access/auth";
import { inOneWrite } from "./one-write";
import type { ClientEvents, LiveRun, ServerEvents } from "./protocol";
import type { Relay } from "./relay";

interface SocketData {
  person: Person;
}

interface BetweenServers {
  notice: (text: string) => void;
}

export type Io = Server<ClientEvents, ServerEvents, BetweenServers, SocketData>;
export type Connection = Socket<ClientEvents, ServerEvents, BetweenServers, SocketData>;

export interface Broadcast {
  rooms: string[];
  /** A connection to leave out. */
  except?: string;
  event: keyof ServerEvents;
  message: unknown[];
}

export type RoomKind = "scenario" | "workspace";

export function roomName(kind: RoomKind | "person", id: string): string {
  return `${kind}:${id}`;
}

/** Runs that may wait to be written to a connection before it counts as slow. */
const MAX_QUEUED_RUNS = 2;

/** Sends to everyone who has a scenario or workspace open, on any server. */
export class Rooms {
  private readonly lag = new WeakMap<Connection, { queued: number; held: Map<string, LiveRun> }>();

  constructor(
    private readonly io: Io,
    private readonly relay: Relay,
  ) {
    relay.handle("broadcast", (broadcast) => this.deliver(broadcast));
  }

  toScenario<Event extends keyof ServerEvents>(
    id: string,
    event: Event,
    ...message: Parameters<ServerEvents[Event]>
  ): void {
    this.broadcast({ rooms: [roomName("scenario", id)], event, message });
  }

  toWorkspace(id: string): void {
    this.broadcast({ rooms: [roomName("workspace", id)], event: "workspace:changed", message: [{ id }] });
  }

  toPeople(userIds: string[], event: "inbox:changed"): void {
    if (userIds.length > 0) this.broadcast({ rooms: userIds.map((id) => roomName("person", id)), event, message: [] });
  }

  fitProgress(id: string, estimateId: string, progress: number): void {
    const message = [{ id, estimateId, progress }];
    this.broadcast({ rooms: [roomName("workspace", id)], event: "fit:progress", message });
  }

  show(shown: Parameters<ServerEvents["presence:shown"]>[0]): void {
    const rooms = [roomName("scenario", shown.id)];
    this.broadcast({ rooms, except: shown.socketId, event: "presence:shown", message: [shown] });
  }

  /** To this server's connections alone, for what every server works out for itself. */
  here<Event extends keyof ServerEvents>(
    kind: RoomKind | "person",
    id: string,
    event: Event,
    ...message: Parameters<ServerEvents[Event]>
  ): void {
    this.deliver({ rooms: [roomName(kind, id)], event, message });
  }

  /** Has this server's browsers fetch again whatever they may have missed. */
  refresh(): void {
    for (const room of this.io.sockets.adapter.rooms.keys()) {
      const [kind, id] = room.split(":") as [string, string];
      if (kind === "person") this.here(kind, id, "access:changed");
      if (kind === "workspace") this.here(kind, id, "workspace:changed", { id });
      if (kind === "scenario") this.here(kind, id, "discussion:changed", { id });
    }
  }

  /** Calls back when a room's last connection on this server has left. */
  onEmpty(kind: RoomKind, listener: (id: string) => void): void {
    const prefix = roomName(kind, "");
    this.io.sockets.adapter.on("delete-room", (room: string) => {
      if (room.startsWith(prefix)) listener(room.slice(prefix.length));
    });
  }

  /** To this server's connections. One that cannot keep up skips runs, and gets the newest when it has caught up. */
  publishRun(run: LiveRun): void {
    this.relay.gate.pass(() => {
      const room = roomName("scenario", run.id);
      const slow: string[] = [];
      for (const socket of this.connectionsIn(room)) {
        const lag = this.lagOf(socket);
        if (lag.queued++ < MAX_QUEUED_RUNS) continue;
        lag.held.set(run.id, run);
        slow.push(socket.id);
      }
      this.io.local.to(room).except(slow).emit("run:updated", run);
    });
  }

  /** For several messages to one scenario's connections on this server. */
  together(id: string, send: () => void): void {
    inOneWrite(this.connectionsIn(roomName("scenario", id)), send);
  }

  private connectionsIn(room: string): Connection[] {
    const { adapter, sockets } = this.io.sockets;
    return [...(adapter.rooms.get(room) ?? [])].map((socketId) => sockets.get(socketId)!);
  }

  private broadcast(broadcast: Broadcast): void {
    this.deliver(broadcast);
    this.relay.tell("broadcast", broadcast);
  }

  private deliver({ rooms, except, event, message }: Broadcast): void {
    if (!rooms.some((room) => this.io.sockets.adapter.rooms.has(room))) return;
    const audience = this.io.local.to(rooms).except(except ?? []) as { emit(event: string, ...args: unknown[]): void };
    this.relay.gate.pass(() => audience.emit(event, ...message));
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
}
