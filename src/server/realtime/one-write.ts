import type { Connection } from "./rooms";

/** Whatever `send` emits leaves in one system call for each connection, where socket.io makes one for each message. */
export function inOneWrite(sockets: Connection[], send: () => void): void {
  const idle = sockets
    .map(({ conn }) => conn)
    .filter(({ transport }) => transport.name === "websocket" && transport.writable);
  for (const { transport } of idle) transport.writable = false;
  try {
    send();
  } finally {
    for (const { transport, request } of idle) {
      request.socket.cork();
      transport.writable = true;
      transport.emit("ready");
      request.socket.uncork();
    }
  }
}
