import { InputError } from "../problems/problem";

export const MAX_IMPORT_MEGABYTES = 20;
export const MAX_IMPORT_BYTES = MAX_IMPORT_MEGABYTES * 2 ** 20;
export const MAX_IMPORT_ROWS = 500_000;
/** As in Excel. */
export const MAX_IMPORT_COLUMNS = 16_384;
export const MAX_IMPORT_COUNTS = 5_000_000;

export function checkImportSize(bytes: number, name: string): void {
  if (bytes > MAX_IMPORT_BYTES) throw new InputError("fileTooLarge", name, { limit: MAX_IMPORT_MEGABYTES });
}

/** The limit is on rows of data, so one more is allowed for the headings. */
export function checkRowCount(rows: number, name: string): void {
  if (rows > MAX_IMPORT_ROWS + 1) throw new InputError("tooManyRows", name, { limit: MAX_IMPORT_ROWS });
}

export function checkColumnCount(columns: number, name: string): void {
  if (columns > MAX_IMPORT_COLUMNS) throw new InputError("tooManyColumns", name, { limit: MAX_IMPORT_COLUMNS });
}

export function checkCountTotal(counts: number, name: string): void {
  if (counts > MAX_IMPORT_COUNTS) throw new InputError("tooManyCounts", name, { limit: MAX_IMPORT_COUNTS });
}
