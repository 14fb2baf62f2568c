import { createAdapter } from "@socket.io/postgres-adapter";
import type pg from "pg";
import type { Link } from "../db/link";

/**
 * socket.io's Postgres adapter, on the link in place of a pool. On a pool its messages overtake each other, and it
 * reconnects without saying that some were missed.
 */
export function adapterOn(link: Link): ReturnType<typeof createAdapter> {
  const nothing = (): void => {};
  const listening = {
    on: (event: string, listener: () => void) => event === "notification" && link.on(event, listener),
    query: () => Promise.resolve(),
    removeAllListeners: nothing,
    release: nothing,
  };
  const pool = {
    connect: () => Promise.resolve(listening),
    query: (text: string, values?: string[]) =>
      text.startsWith("SELECT pg_notify") ? link.notify(values![1]!) : link.query(text, values),
  };
  return createAdapter(pool as unknown as pg.Pool, {
    // A notification must be shorter than 8,000 bytes.
    payloadThreshold: 7999,
    // A message that could not be sent has already ended the link; this is for one that could not be read.
    errorHandler: (error) => link.drop(error),
  });
}
