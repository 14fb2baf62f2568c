import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { causeOf, Failure } from "../failure";
import type { Settings } from "../settings";
import { openEmbedded } from "./embedded";
import { PrismaClient, type Prisma } from "./generated/client";
import { migrate } from "./migrate";
import { allowPrepared } from "./prepared";

export type Db = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/** Our documents are JSON, which their types alone cannot show to Prisma. */
export function asJson(value: object | string): Prisma.InputJsonValue {
  return value;
}

async function connect(pool: pg.Pool, url: string): Promise<pg.PoolClient> {
  try {
    return await pool.connect();
  } catch (error) {
    throw new Failure(
      `Cannot reach the database at ${URL.canParse(url) ? new URL(url).host : "DATABASE_URL"}: ${causeOf(error)}`,
    );
  }
}

export interface Database {
  db: Db;
  pool: pg.Pool;
  /** One outside the pool, not yet connected. */
  newClient(): pg.Client;
  /** Fails the queries that wait on a database that has gone silent, which TCP would take a quarter of an hour to do. */
  dropConnections(): void;
  close(): Promise<void>;
}

/** Connects to `DATABASE_URL` or the embedded database, and unless told otherwise brings its tables up to date. */
export async function openDatabase(settings: Settings, { upgrade = true } = {}): Promise<Database> {
  const embedded = settings.DATABASE_URL
    ? undefined
    : await openEmbedded(settings.DATA_DIR, (moved) => (pool.options.connectionString = moved));
  const url = embedded?.url ?? settings.DATABASE_URL!;
  // Prisma's adapter takes every timestamp to be in UTC.
  const pool: pg.Pool = new pg.Pool({
    connectionString: url,
    max: 16,
    connectionTimeoutMillis: 10_000,
    options: "-c TimeZone=UTC",
  });
  const connections = new Set<pg.PoolClient>();
  // An idle connection that drops is replaced on the next query, which reports the fault if it lasts.
  pool.on("error", () => {});
  pool.on("connect", (connection) => connections.add(connection.on("error", () => {})));
  pool.on("remove", (connection) => connections.delete(connection));

  const client = await connect(pool, url);
  // Destroying the connection rolls back a failed migration and frees the lock.
  await (upgrade ? migrate(client) : Promise.resolve()).finally(() => client.release(true));
  const db = new PrismaClient({ adapter: new PrismaPg(pool) });
  allowPrepared(db, pool);
  return {
    db,
    pool,
    newClient: () => new pg.Client(pool.options),
    dropConnections: () => connections.forEach(({ connection }) => connection.stream.destroy()),
    async close() {
      await db.$disconnect();
      await pool.end();
      await embedded?.close();
    },
  };
}
