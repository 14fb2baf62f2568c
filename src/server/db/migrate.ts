import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type pg from "pg";
import { Failure } from "../failure";
import { PACKAGE_ROOT } from "../package-root";
import { sha256 } from "../secrets";

const MIGRATION_LOCK = 7_362_002;
const FOLDER = join(PACKAGE_ROOT, "prisma", "migrations");

/**
 * Applies the migrations that are missing. Prisma's own command needs an engine that is not on npm, so this does its
 * job, and keeps the history in its table so that its tools accept the database.
 */
export async function migrate(client: pg.ClientBase): Promise<void> {
  await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
  await client.query(`CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`);
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  const names = readdirSync(FOLDER)
    .filter((name) => /^\d/.test(name))
    .sort();
  const unknown = applied.find(({ name }) => !names.includes(name));
  if (unknown)
    throw new Failure(`The database was written by a newer Rembuk (migration ${unknown.name}). Upgrade Rembuk.`);

  for (const name of names) {
    const sql = readFileSync(join(FOLDER, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
    const done = applied.find((row) => row.name === name);
    if (done && done.checksum !== sha256(sql)) throw new Failure(`Migration ${name} was changed after it was applied.`);
    if (done) continue;
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)",
      [randomUUID(), sha256(sql), name],
    );
    await client.query("COMMIT");
  }
}
