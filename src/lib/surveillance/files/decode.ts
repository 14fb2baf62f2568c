import { InputError } from "../../problems/problem";
import type { Reading } from "../reading/reading";

const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252", "macintosh", "windows-1256"] as const;
// Some versions of Node decode windows-1252 as Latin-1, which has control characters in these places.
const WINDOWS_HIGH = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

function detect(bytes: Uint8Array): (typeof ENCODINGS)[number] {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

export function decodeText(bytes: Uint8Array, reading: Reading): string {
  const detected = detect(bytes);
  const encoding = reading.choose("encoding", ENCODINGS, detected, detected === "windows-1252");
  const text = new TextDecoder(encoding).decode(bytes);
  const head = text.slice(0, 4096);
  const controls = head.match(/(?![\t\n\r\f\x80-\x9f])\p{Cc}/gu)?.length ?? 0;
  if (head.startsWith("%PDF") || (encoding === detected && controls > 1 + head.length / 100)) {
    throw new InputError("notSpreadsheet", reading.fileName);
  }
  if (encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (mark) => WINDOWS_HIGH[mark.charCodeAt(0) - 0x80]!);
}
