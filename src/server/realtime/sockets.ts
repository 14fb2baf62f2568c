import type { Services } from "../services";
import { asRefusal, identify, Listener } from "./connection";
import { roomName, type Connection, type Io } from "./rooms";

/** One person's connections, or those that have one scenario open. */
export type Affected = { userId: string } | { scenarioId: string };

/** Lets connections in, and keeps what they hear in step with what they may read. */
export class Sockets {
  private readonly listeners = new WeakMap<Connection, Listener>();

  constructor(private readonly io: Io) {}

  accept(services: Services): void {
    this.io.use((socket, next) => {
      identify(services, socket).then(
        (person) => {
          socket.data = { person, presence: {} };
          next();
        },
        (error: unknown) => {
          const { message, problem } = asRefusal(services, error);
          next(Object.assign(new Error(message), { data: { problem } }));
        },
      );
    });
    this.io.on("connection", (socket) => this.listeners.set(socket, new Listener(services, socket)));
  }

  /** After a change of access. Resolves once none of these connections hears what it should not. */
  async recheck(affected: Affected): Promise<void> {
    const room = "userId" in affected ? roomName("person", affected.userId) : roomName("scenario", affected.scenarioId);
    const { adapter, sockets } = this.io.sockets;
    const ids = [...(adapter.rooms.get(room) ?? [])];
    await Promise.all(ids.map((id) => this.listeners.get(sockets.get(id)!)!.recheck(true)));
  }

  /** For sessions that have simply run out. */
  async recheckAll(): Promise<void> {
    for (const socket of [...this.io.sockets.sockets.values()]) await this.listeners.get(socket)?.recheck(false);
  }
}
