import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../package-root";
import { Cluster } from "./cluster";

export async function openEmbedded(dataDir: string): Promise<{ url: string; close(): Promise<void> }> {
  const cluster = new Cluster(dataDir);
  // Detached, so that Ctrl-C reaches the server alone and it can finish its writes first.
  const guardian = spawn(process.execPath, [join(PACKAGE_ROOT, "dist", "guardian.js"), dataDir], {
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const exited = once(guardian, "exit");
  const { url, client } = await cluster.acquire();
  return {
    url,
    async close() {
      await client.end();
      guardian.stdin.end();
      await exited;
    },
  };
}
