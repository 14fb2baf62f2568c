import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { errorCode, Failure } from "../failure";
import type { Settings } from "../settings";
import { openEmbedded } from "./embedded";
import { PrismaClient, type Prisma } from "./generated/client";
import { migrate } from "./migrate";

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
    const cause = (error as Error).message || errorCode(error);
    throw new Failure(
      `Cannot reach the database at ${URL.canParse(url) ? new URL(url).host : "DATABASE_URL"}: ${cause}`,
    );
  }
}

/** Connects to `DATABASE_URL` or the embedded database, and unless told otherwise brings its tables up to date. */
export async function openDatabase(
  settings: Settings,
  { upgrade = true } = {},
): Promise<{ db: Db; pool: pg.Pool; close(): Promise<void> }> {
  const embedded = settings.DATABASE_URL ? undefined : await openEmbedded(settings.DATA_DIR);
  const url = embedded?.url ?? settings.DATABASE_URL!;
  // Prisma's adapter takes every timestamp to be in UTC.
  const pool = new pg.Pool({
    connectionString: url,
    max: 16,
    connectionTimeoutMillis: 10_000,
    options: "-c TimeZone=UTC",
  });
  // An idle connection that drops is replaced on the next query, which reports the fault if it lasts.
  pool.on("error", () => {}).on("connect", (connection) => connection.on("error", () => {}));

  const client = await connect(pool, url);
  // Destroying the connection rolls back a failed migration and frees the lock.
  await (upgrade ? migrate(client) : Promise.resolve()).finally(() => client.release(true));
  const db = new PrismaClient({ adapter: new PrismaPg(pool) });
  return {
    db,
    pool,
    async close() {
      await db.$disconnect();
      await pool.end();
      await embedded?.close();
    },
  };
}
