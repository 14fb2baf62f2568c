import { setFlagsFromString } from "node:v8";
import { startServer } from "../http/server";
import { readSettings } from "../settings";
import { print, readArguments } from "./arguments";

export default async function serve(args: string[]): Promise<void> {
  readArguments(args, [], {});
  // On a machine with memory to spare, V8 lets each heap grow fourfold between collections.
  setFlagsFromString("--heap-growing-percent=30");
  const server = await startServer(readSettings());
  // The handlers stay, because Ctrl-C arrives twice: from the terminal, and passed on by npm.
  const stopped = new Promise((resolve) =>
    ["SIGINT", "SIGTERM", "SIGHUP"].forEach((signal) => process.on(signal, resolve)),
  );
  await print(`Rembuk is running at ${server.url}\n`);
  if (server.setupUrl) {
    await print(
      `\nOpen this one-time link to create the owner's account.\nBuka tautan sekali pakai ini untuk membuat akun pemilik.\n\n  ${server.setupUrl}\n\n`,
    );
  }
  await stopped;
  await server.close();
}
