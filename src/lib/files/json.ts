import { visit } from "jsonc-parser";
import { InputError } from "../problems/problem";

export const MAX_JSON_MEGABYTES = 2;

export function checkJsonSize(bytes: number, name: string): void {
  if (bytes > MAX_JSON_MEGABYTES * 2 ** 20) throw new InputError("fileTooLarge", name, { limit: MAX_JSON_MEGABYTES });
}

function decode(bytes: Uint8Array, name: string): string {
  // JSON starts with an ASCII character, so UTF-16 shows by a zero byte even without its byte-order mark.
  const [first, second] = bytes;
  const encoding = first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError("badEncoding", name);
  }
}

/** JSON.parse does not always say where the fault is. */
function locateFault(text: string): { line: number; column: number } {
  let fault: { line: number; column: number } | undefined;
  const onError = (_code: unknown, _offset: number, _length: number, line: number, column: number): void => {
    fault ??= { line: line + 1, column: column + 1 };
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return fault ?? { line: 1, column: 1 };
}

/** Reads a JSON file as editors and shells save it. */
export function readJson(bytes: Uint8Array, name: string): unknown {
  checkJsonSize(bytes.length, name);
  const text = decode(bytes, name);
  if (text.trim() === "") throw new InputError("emptyFile", name);
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("notJson", name, locateFault(text));
  }
}
