// Writes the SQL that leads from the schema of the last commit to prisma/schema.prisma.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { schemaDiff } from "./schema-diff.js";

const name = process.argv[2];
if (!/^[a-z0-9_]+$/.test(name ?? "")) {
  console.error("Usage: npm run migration -- lower_case_name");
  process.exit(1);
}

const current = readFileSync("prisma/schema.prisma", "utf8");
const committed = spawnSync("git", ["show", "HEAD:prisma/schema.prisma"], { encoding: "utf8" }).stdout;
const folder = `prisma/migrations/${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`;
mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/migration.sql`, await schemaDiff(committed, current));
console.log(`Wrote ${folder}/migration.sql`);
