import { utils, write } from "@e965/xlsx";
import type { Locale } from "../language/text";

type Rows = (string | number | null)[][];

/** Every string is stored as a text cell, which a spreadsheet never evaluates. */
export function tableToXlsx(rows: Rows): Uint8Array {
  const finite = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" && !Number.isFinite(cell) ? null : cell)),
  );
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet(finite), "Rembuk");
  return new Uint8Array(write(book, { type: "array", bookType: "xlsx", compression: true }) as ArrayBuffer);
}

/** Spreadsheets set to Indonesian expect semicolons and decimal commas. */
export function tableToCsv(rows: Rows, locale: Locale): string {
  const show = (cell: Rows[number][number]): string => {
    if (typeof cell !== "string") {
      return Number.isFinite(cell) ? String(cell).replace(".", locale === "id" ? "," : ".") : "";
    }
    const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(show).join(locale === "id" ? ";" : ",")}\n`).join("");
}
