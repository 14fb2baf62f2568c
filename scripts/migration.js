// Writes the SQL that leads from the schema of the last commit to prisma/schema.prisma.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";

const name = process.argv[2];
if (!/^[a-z0-9_]+$/.test(name ?? "")) {
  console.error("Usage: npm run migration -- lower_case_name");
  process.exit(1);
}

const wasm = readFileSync(new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm")));
const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": bindings });
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

const current = readFileSync("prisma/schema.prisma", "utf8");
const committed = spawnSync("git", ["show", "HEAD:prisma/schema.prisma"], { encoding: "utf8" }).stdout;
const target = (content) =>
  content ? { tag: "schemaDatamodel", files: [{ path: "schema.prisma", content }] } : { tag: "empty" };

// Comparing two schema files needs no database, but the engine insists on being handed an adapter.
const { bindMigrationAwareSqlAdapterFactory } = await import("@prisma/driver-adapter-utils");
const connection = {
  provider: "postgres",
  adapterName: "none",
  getConnectionInfo: () => ({ supportsRelationJoins: false }),
  queryRaw: async () => ({ columnNames: [], columnTypes: [], rows: [] }),
  ...Object.fromEntries(
    ["executeRaw", "executeScript", "startTransaction", "dispose"].map((method) => [method, async () => 0]),
  ),
};
const adapter = { ...connection, connect: async () => connection, connectToShadowDb: async () => connection };
const engine = await bindings.SchemaEngine.new(
  { datamodels: [["schema.prisma", current]] },
  () => {},
  bindMigrationAwareSqlAdapterFactory(adapter),
);
const { stdout } = await engine.diff({
  from: target(committed),
  to: target(current),
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});

const folder = `prisma/migrations/${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`;
mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/migration.sql`, stdout);
console.log(`Wrote ${folder}/migration.sql`);
