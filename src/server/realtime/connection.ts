import { z } from "zod";
import { plainText } from "../../lib/language/schema";
import { check } from "../../lib/problems/check";
import { InputError } from "../../lib/problems/problem";
import { cursorSchema, viewSchema } from "../../lib/scenario/view";
import { credentialsOf, type Person } from "../access/auth";
import { authorize } from "../access/authorize";
import type { Services } from "../services";
import { idSchema } from "../trpc";
import type { ClientEvents, Peer, Reply } from "./protocol";
import { roomName, type Connection, type RoomKind } from "./rooms";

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

export function asRefusal({ link, log }: Services, error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (!link.connected) return new InputError("databaseDown");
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
    const { feed, presence, rooms } = services;
    const { id: userId, name } = socket.data.person;
    void socket.join(roomName("person", userId));

    this.on("scenario:join", "scenario", async ({ id }) => {
      void socket.join(roomName("scenario", id));
      const newcomer = { socketId: socket.id, userId, name, field: null, following: null };
      presence.set(id, socket.id, presence.get(id, socket.id) ?? newcomer);
      return { revision: await feed.open(id) };
    });
    this.on("scenario:leave", "scenario", ({ id }) => this.leave("scenario", id));
    this.on("presence:focus", "scenario", ({ id, field }) =>
      presence.set(id, socket.id, { ...this.peerIn(id), field: field ?? null }),
    );
    this.on("presence:follow", "scenario", ({ id, socketId }) =>
      presence.set(id, socket.id, { ...this.peerIn(id), following: socketId ?? null }),
    );
    this.on("presence:show", "scenario", ({ id, view, cursor }) =>
      rooms.show({ id, socketId: this.peerIn(id).socketId, view, cursor }),
    );
    this.on("workspace:join", "workspace", ({ id }) => socket.join(roomName("workspace", id)));
    this.on("workspace:leave", "workspace", ({ id }) => this.leave("workspace", id));

    socket.on("disconnecting", () => {
      for (const [kind, id] of this.places()) this.leave(kind, id);
    });
  }

  /**
   * Closes the connection if its session has ended, and takes it out of the rooms that it may no longer read. False if
   * it is still open and the answer could not be had.
   */
  async recheck(tell: boolean): Promise<boolean> {
    const { services, socket } = this;
    let sure = true;
    const work = async (): Promise<void> => {
      const person = await identify(services, socket);
      let left = false;
      for (const [kind, id] of this.places()) {
        await authorize(services.db, person, "read", kind, id).catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          left = true;
          this.leave(kind, id);
        });
      }
      if (tell || left) socket.emit("access:changed");
    };
    await this.enqueue(work, ({ problem }) => {
      // When the answer cannot be had, connecting again is the safe way to get it.
      if (tell || problem.code === "signInRequired") socket.disconnect(true);
      else sure = false;
    });
    return sure;
  }

  private places(): [RoomKind, string][] {
    const rooms = [...this.socket.rooms].map((room) => room.split(":"));
    return rooms.filter(([kind]) => kind === "scenario" || kind === "workspace") as [RoomKind, string][];
  }

  private peerIn(id: string): Peer {
    const peer = this.services.presence.get(id, this.socket.id);
    if (!peer) throw new InputError("notFound");
    return peer;
  }

  private leave(kind: RoomKind, id: string): void {
    void this.socket.leave(roomName(kind, id));
    if (kind === "scenario") this.services.presence.set(id, this.socket.id);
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
