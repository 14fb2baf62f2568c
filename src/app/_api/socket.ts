import { io, type Socket } from "socket.io-client";
import type { ClientEvents, ServerEvents } from "@/server/realtime/protocol";
import { goToSignIn } from "./client";
import { problemOf } from "./errors";

export type LiveSocket = Socket<ServerEvents, ClientEvents>;

let shared: LiveSocket | undefined;

/** The window's one connection. */
export function liveSocket(): LiveSocket {
  if (shared) return shared;
  const socket: LiveSocket = io({
    transports: ["websocket", "polling"],
    tryAllTransports: true,
    reconnectionDelayMax: 3000,
  });
  // socket.io does not try again by itself once the server has turned it away.
  socket.on("connect_error", (error) => {
    if (problemOf(error).code === "signInRequired") goToSignIn();
    else if (!socket.active) setTimeout(() => socket.connect(), 2000);
  });
  socket.on("disconnect", (reason) => reason === "io server disconnect" && socket.connect());
  return (shared = socket);
}
