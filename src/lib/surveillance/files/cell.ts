/** A number only where a workbook stored one. Blank is "". */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
}

/** Holds only the rows that have something in them. A text file is one sheet with no name. */
export interface Sheet {
  name: string;
  rows: Row[];
}

const LONGEST_CELL = 200;

export function cleanText(text: string): string {
  if (text.length <= LONGEST_CELL && /^[!-&(-<>-~]*$/.test(text)) return text;
  return text
    .trim()
    .slice(0, LONGEST_CELL)
    .replace(/[\p{Cf}\p{Cs}]/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/^="(.*)"$|^'(?=\d)/, "$1")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .normalize("NFC")
    .trim();
}

export const filled = (cells: Cell[]): Cell[] => cells.filter((cell) => cell !== "");
