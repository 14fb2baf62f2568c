import { z } from "zod";
import { plainText } from "../../lib/language/schema";
import { check } from "../../lib/problems/check";
import { InputError } from "../../lib/problems/problem";
import { credentialsOf, type Person } from "../access/auth";
import { authorize } from "../access/authorize";
import type { Services } from "../services";
import { idSchema } from "../trpc";
import type { ClientEvents, Reply } from "./protocol";
import { roomName, type Connection, type Io, type RoomKind } from "./rooms";

const messageSchema = z.object({ id: idSchema, field: plainText(200).nullish() });
type Message = z.output<typeof messageSchema>;

const MAX_PENDING_EVENTS = 200;

async function identify({ auth }: Services, { handshake }: Connection): Promise<Person> {
  const token: unknown = handshake.auth.token;
  const person = await auth.identify(typeof token === "string" ? { token } : credentialsOf(handshake));
  if (!person) throw new InputError("signInRequired");
  return person;
}

function asRefusal({ log }: Services, error: unknown): InputError {
  if (error instanceof InputError) return error;
  log.error({ err: error }, "socket event failed");
  return new InputError("unavailable");
}

function listen(services: Services, socket: Connection): void {
  const { db, rooms } = services;
  // One event at a time, so that leaving cannot overtake joining.
  let queue = Promise.resolve();
  let pending = 0;

  const on = (
    event: keyof ClientEvents,
    kind: RoomKind,
    handle: (message: Message) => Promise<{ revision?: number } | void>,
  ): void => {
    socket.on(event, (...args: unknown[]) => {
      const reply = args.find((arg) => typeof arg === "function") as ((reply: Reply) => void) | undefined;
      const refuse = ({ message, problem }: InputError): void => reply?.({ ok: false, error: message, problem });
      if (pending >= MAX_PENDING_EVENTS) return refuse(new InputError("busy"));
      pending++;
      queue = queue
        .then(async () => {
          const person = await identify(services, socket);
          const message = check(messageSchema, args[0]);
          await authorize(db, person, "read", kind, message.id);
          if (!socket.connected) return;
          const extra = await handle(message);
          reply?.({ ok: true, ...extra });
        })
        .catch((error: unknown) => refuse(asRefusal(services, error)))
        .finally(() => pending--);
    });
  };

  on("scenario:join", "scenario", async ({ id }) => {
    await socket.join(roomName("scenario", id));
    socket.data.fields[id] ??= null;
    await rooms.publishPresence(id);
    // Read after joining, so that every later revision reaches this connection.
    return db.scenario.findUniqueOrThrow({ where: { id }, select: { revision: true } });
  });
  on("scenario:leave", "scenario", async ({ id }) => {
    await socket.leave(roomName("scenario", id));
    delete socket.data.fields[id];
    await rooms.publishPresence(id);
  });
  on("presence:focus", "scenario", async ({ id, field }) => {
    if (!socket.rooms.has(roomName("scenario", id))) throw new InputError("notFound");
    socket.data.fields[id] = field ?? null;
    await rooms.publishPresence(id);
  });
  on("workspace:join", "workspace", async ({ id }) => socket.join(roomName("workspace", id)));
  on("workspace:leave", "workspace", async ({ id }) => socket.leave(roomName("workspace", id)));

  socket.on("disconnect", () => {
    for (const id of Object.keys(socket.data.fields))
      rooms.publishPresence(id).catch((error: unknown) => asRefusal(services, error));
  });
}

export function acceptSockets(io: Io, services: Services): void {
  io.use((socket, next) => {
    identify(services, socket).then(
      (person) => {
        socket.data = { person, fields: {} };
        next();
      },
      (error: unknown) => {
        const { message, problem } = asRefusal(services, error);
        next(Object.assign(new Error(message), { data: { problem } }));
      },
    );
  });
  io.on("connection", (socket) => listen(services, socket));
}

/** Closes the connections, of one person or of all, whose session has ended since they were made. */
export async function dropSignedOut(io: Io, services: Services, userId?: string): Promise<void> {
  for (const socket of [...io.sockets.sockets.values()]) {
    if (userId !== undefined && socket.data.person.id !== userId) continue;
    await identify(services, socket).catch((error: unknown) => {
      if (asRefusal(services, error).problem.code === "signInRequired") socket.disconnect(true);
    });
  }
}
