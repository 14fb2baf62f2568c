import { createReadStream } from "node:fs";
import { checkJsonSize, readJson } from "../../lib/files/json";
import { errorCode, Failure } from "../failure";

const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "is a folder, not a file",
  EACCES: "permission denied",
};

/** "-" is standard input. */
export async function readJsonFile(path: string): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      checkJsonSize((size += chunk.length), path);
      chunks.push(chunk);
    }
  } catch (error) {
    const code = errorCode(error);
    throw code ? new Failure(`${path}: ${REASONS[code] ?? `cannot be read (${code})`}`) : error;
  }
  return readJson(Buffer.concat(chunks), path);
}
