import { InputError } from "../../problems/problem";
import type { Reading } from "../reading/reading";

const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252", "macintosh", "windows-1256"] as const;
// Some versions of Node decode windows-1252 as Latin-1, which has control characters in these places.
const WINDOWS_HIGH = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

/** The likeliest encoding, and whether the bytes prove it. */
function detect(bytes: Uint8Array): [(typeof ENCODINGS)[number], boolean] {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return ["utf-16le", true];
  if ((first === 0xfe && second === 0xff) || first === 0) return ["utf-16be", true];
  const text = new TextDecoder().decode(bytes);
  if (!text.includes("\ufffd")) return ["utf-8", true];
  // A stray byte in UTF-8 should not garble every other accent.
  let balance = 0;
  for (const letter of text) if (letter > "\x7f") balance += letter === "\ufffd" ? -1 : 1;
  return [balance >= 0 ? "utf-8" : "windows-1252", false];
}

export function decodeText(bytes: Uint8Array, reading: Reading): string {
  const [detected, sure] = detect(bytes);
  const encoding = reading.choose("encoding", ENCODINGS, detected, !sure);
  const text = new TextDecoder(encoding).decode(bytes);
  const head = text.slice(0, 4096);
  const controls = head.match(/(?![\t\n\r\f\x80-\x9f])\p{Cc}/gu)?.length ?? 0;
  if (head.startsWith("%PDF") || (encoding === detected && controls > 1 + head.length / 100)) {
    throw new InputError("notSpreadsheet", reading.fileName);
  }
  if (encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (mark) => WINDOWS_HIGH[mark.charCodeAt(0) - 0x80]!);
}
