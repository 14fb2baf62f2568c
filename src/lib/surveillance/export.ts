import { utils, write } from "@e965/xlsx";
import type { Locale } from "../language/text";

export type Rows = (string | number | null)[][];

export interface Sheet {
  name: string;
  rows: Rows;
  /** Of the columns, in characters. */
  widths?: number[];
  /** How a number is shown. The cell keeps all its digits. */
  format?: (value: number) => string;
}

export function tableToXlsx(rows: Rows): Uint8Array {
  return sheetsToXlsx([{ name: "Rembuk", rows }]);
}

/** Every string is stored as a text cell, which a spreadsheet never evaluates. */
export function sheetsToXlsx(sheets: readonly Sheet[]): Uint8Array {
  const book = utils.book_new();
  for (const { name, rows, widths, format } of sheets) {
    const cellOf = (value: Rows[number][number]): unknown => {
      if (typeof value !== "number") return value;
      if (!Number.isFinite(value)) return null;
      return format ? { t: "n", v: value, z: format(value) } : value;
    };
    const sheet = utils.aoa_to_sheet(rows.map((row) => row.map(cellOf)));
    if (widths) sheet["!cols"] = widths.map((wch) => ({ wch }));
    utils.book_append_sheet(book, sheet, name);
  }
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
