import { InputError } from "../../problems/problem";
import { checkImportSize } from "../limits";
import type { Reading } from "../reading/reading";
import type { Sheet } from "./cell";
import { decodeText } from "./decode";
import { readDelimited } from "./delimited";
import { readWorkbook } from "./workbook";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_EXCEL = [0xd0, 0xcf, 0x11, 0xe0];

function readAny(bytes: Uint8Array, reading: Reading): Sheet[] {
  if ([ZIP, OLD_EXCEL].some((magic) => magic.every((byte, index) => bytes[index] === byte))) {
    return readWorkbook(bytes, reading.fileName);
  }
  const text = decodeText(bytes, reading);
  if (/^\s*(\{\s*"|\[\s*\{)/.test(text)) throw new InputError("notSpreadsheet", reading.fileName);
  if (/^\s*<[a-z!?]/i.test(text)) return readWorkbook(text.trimStart(), reading.fileName);
  return [{ name: "", rows: readDelimited(text, reading) }];
}

/** The kind of file is told by its bytes, because extensions are often wrong. */
export function readSheets(bytes: Uint8Array, reading: Reading): Sheet[] {
  checkImportSize(bytes.length, reading.fileName);
  const sheets = readAny(bytes, reading).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw new InputError("emptyFile", reading.fileName);
  return sheets;
}
