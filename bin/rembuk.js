#!/usr/bin/env node
import { existsSync } from "node:fs";

process.env.NODE_ENV = "production";
process.env.NEXT_TELEMETRY_DISABLED = "1";

// A clone installs and builds what the command needs. A published package has no scripts folder and comes built.
const setUp = new URL("../scripts/set-up.js", import.meta.url);
if (existsSync(setUp)) {
  const { prepare } = await import(setUp.href);
  await prepare(process.argv[2] === "serve" ? ["server", "web"] : ["server"]);
}
await import("../dist/cli.js");
