import { z } from "zod";
import { plainText } from "../../lib/language/schema";
import { check } from "../../lib/problems/check";
import { InputError } from "../../lib/problems/problem";
import { cursorSchema, viewSchema } from "../../lib/scenario/view";
import { credentialsOf, type Person } from "../access/auth";
import { authorize } from "../access/authorize";
import type { Services } from "../services";
import { idSchema } from "../trpc";
import type { ClientEvents, Reply } from "./protocol";
import { roomName, type Connection, type Presence, type RoomKind } from "./rooms";

const messageSchema = z.object({
  id: idSchema,
  field: plainText(200).nullish(),
  socketId: idSchema.nullish(),
  view: viewSchema.optional(),
  cursor: cursorSchema.nullish(),
});
type Message = z.output<typeof messageSchema>;

const MAX_PENDING_EVENTS = 200;

export async function identify({ auth }: Services, { handshake }: Connection): Promise<Person> {
  const token: unknown = handshake.auth.token;
  const person = await auth.identify(typeof token === "string" ? { token } : credentialsOf(handshake));
  if (!person) throw new InputError("signInRequired");
  return person;
}

export function asRefusal({ log }: Services, error: unknown): InputError {
  if (error instanceof InputError) return error;
  log.error({ err: error }, "socket event failed");
  return new InputError("unavailable");
}

/** Answers one connection's events, one at a time, so that neither leaving nor losing access can overtake joining. */
export class Listener {
  private queue = Promise.resolve();
  private pending = 0;

  constructor(
    private readonly services: Services,
    private readonly socket: Connection,
  ) {
    const { db, rooms } = services;
    void socket.join(roomName("person", socket.data.person.id));

    this.on("scenario:join", "scenario", async ({ id }) => {
      await socket.join(roomName("scenario", id));
      socket.data.presence[id] ??= { field: null, following: null };
      await rooms.publishPresence(id);
      // Read after joining, so that every later revision reaches this connection.
      return db.scenario.findUniqueOrThrow({ where: { id }, select: { revision: true } });
    });
    this.on("scenario:leave", "scenario", ({ id }) => this.leave("scenario", id));
    this.on("presence:focus", "scenario", ({ id, field }) => {
      this.presenceIn(id).field = field ?? null;
      return rooms.publishPresence(id);
    });
    this.on("presence:follow", "scenario", ({ id, socketId }) => {
      this.presenceIn(id).following = socketId ?? null;
      return rooms.publishPresence(id);
    });
    this.on("presence:show", "scenario", ({ id, view, cursor }) => {
      this.presenceIn(id);
      socket.to(roomName("scenario", id)).emit("presence:shown", { id, socketId: socket.id, view, cursor });
    });
    this.on("workspace:join", "workspace", ({ id }) => socket.join(roomName("workspace", id)));
    this.on("workspace:leave", "workspace", ({ id }) => this.leave("workspace", id));

    socket.on("disconnect", () => {
      for (const id of Object.keys(socket.data.presence))
        rooms.publishPresence(id).catch((error: unknown) => asRefusal(services, error));
    });
  }

  /** Closes the connection if its session has ended, and takes it out of the rooms that it may no longer read. */
  recheck(tell: boolean): Promise<void> {
    const { services, socket } = this;
    const work = async (): Promise<void> => {
      const person = await identify(services, socket);
      let left = false;
      for (const room of [...socket.rooms]) {
        const [kind, id] = room.split(":") as [string, string];
        if (kind !== "scenario" && kind !== "workspace") continue;
        await authorize(services.db, person, "read", kind, id).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          left = true;
          return this.leave(kind, id);
        });
      }
      if (tell || left) socket.emit("access:changed");
    };
    // When the answer cannot be had, connecting again is the safe way to get it.
    return this.enqueue(work, ({ problem }) => (tell || problem.code === "signInRequired") && socket.disconnect(true));
  }

  private presenceIn(id: string): Presence {
    if (!this.socket.rooms.has(roomName("scenario", id))) throw new InputError("notFound");
    return this.socket.data.presence[id]!;
  }

  private async leave(kind: RoomKind, id: string): Promise<void> {
    await this.socket.leave(roomName(kind, id));
    if (kind === "workspace") return;
    delete this.socket.data.presence[id];
    await this.services.rooms.publishPresence(id);
  }

  private enqueue(work: () => Promise<void>, refuse: (refusal: InputError) => unknown): Promise<void> {
    this.pending++;
    return (this.queue = this.queue
      .then(work)
      .catch((error: unknown) => void refuse(asRefusal(this.services, error)))
      .finally(() => this.pending--));
  }

  private on(
    event: keyof ClientEvents,
    kind: RoomKind,
    handle: (message: Message) => Promise<{ revision?: number } | void> | void,
  ): void {
    const { services, socket } = this;
    socket.on(event, (...args: unknown[]) => {
      const reply = args.find((arg) => typeof arg === "function") as ((reply: Reply) => void) | undefined;
      const refuse = ({ message, problem }: InputError): void => reply?.({ ok: false, error: message, problem });
      if (this.pending >= MAX_PENDING_EVENTS) return refuse(new InputError("busy"));
      void this.enqueue(async () => {
        const person = await identify(services, socket);
        const message = check(messageSchema, args[0]);
        await authorize(services.db, person, "read", kind, message.id);
        if (!socket.connected) return;
        const extra = await handle(message);
        reply?.({ ok: true, ...extra });
      }, refuse);
    });
  }
}
