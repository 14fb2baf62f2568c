import type { Services } from "../services";
import { asRefusal, identify, Listener } from "./connection";
import type { Relay } from "./relay";
import { roomName, type Connection, type Io } from "./rooms";

/** One person's connections, those that have one scenario open, or all. */
export type Affected = { userId: string } | { scenarioId: string } | { everyone: true };

const CHECKS_AT_ONCE = 8;

/** Lets connections in, and keeps what they hear in step with what they may read. */
export class Sockets {
  private readonly listeners = new WeakMap<Connection, Listener>();

  private resyncs = 0;

  constructor(
    private readonly io: Io,
    private readonly relay: Relay,
  ) {}

  accept(services: Services): void {
    this.relay.handle("recheck", (affected) => this.recheckHere(affected));
    this.relay.on("missed", () => void this.resync(services));
    this.io.use((socket, next) => {
      identify(services, socket).then(
        (person) => {
          socket.data = { person };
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

  /** After a change of access. Resolves once none of these connections, on any server, hears what it should not. */
  async recheck(affected: Affected): Promise<void> {
    await Promise.all([this.recheckHere(affected), this.relay.ask("recheck", affected)]);
  }

  /** For sessions that have simply run out. False if some could not be checked. */
  async recheckAll(): Promise<boolean> {
    const waiting = [...this.io.sockets.sockets.values()];
    let sure = true;
    const work = async (): Promise<void> => {
      for (let socket; (socket = waiting.pop());)
        if ((await this.listeners.get(socket)?.recheck(false)) === false) sure = false;
    };
    await Promise.all(Array.from({ length: CHECKS_AT_ONCE }, work));
    return sure;
  }

  private async recheckHere(affected: Affected): Promise<void> {
    if ("everyone" in affected) {
      if (await this.recheckAll()) return;
      throw new Error("Access could not be checked");
    }
    const room = "userId" in affected ? roomName("person", affected.userId) : roomName("scenario", affected.scenarioId);
    const { adapter, sockets } = this.io.sockets;
    const ids = [...(adapter.rooms.get(room) ?? [])];
    await Promise.all(ids.map((id) => this.listeners.get(sockets.get(id)!)!.recheck(true)));
  }

  /** After a restart of Postgres every process gives cause at once, and browsers should fetch again only once. */
  private async resync({ rooms }: Services): Promise<void> {
    if (this.resyncs++ > 0) return;
    for (let seen = 0; seen < this.resyncs;) {
      seen = this.resyncs;
      await this.recheckAll();
    }
    this.resyncs = 0;
    rooms.refresh();
  }
}
