import { readFileSync } from "node:fs";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";

const wasm = readFileSync(new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm")));
const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": bindings });
bindings.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

/** The SQL that leads from the text of one Prisma schema, which may be empty, to another. */
export async function schemaDiff(from, to) {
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
    { datamodels: [["schema.prisma", to]] },
    () => {},
    bindMigrationAwareSqlAdapterFactory(adapter),
  );
  const { stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  return stdout;
}
