import type { Locale } from "./text";

const SCIENTIFIC = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function isGrouped(text: string, group: string): boolean {
  const decimal = group === "," ? "." : ",";
  return new RegExp(`^[+-]?[1-9]\\d{0,2}([${group}]\\d{3})+([${decimal}]\\d*)?$`).test(text);
}

/**
 * Reads a typed number with either decimal mark. Only text such as "1.500" has two readings: its mark separates
 * thousands if it is among `thousandsMarks`, and decimals otherwise.
 */
export function parseNumber(typed: string, thousandsMarks: readonly string[] = []): number | undefined {
  let text = typed
    .trim()
    .replace("−", "-")
    .replace(/(?<=\d)\s(?=\d{3}(\D|$))/g, "");
  const marks = text.match(/[.,]/g)?.length ?? 0;
  const group = (marks > 1 ? [",", "."] : thousandsMarks).find((mark) => isGrouped(text, mark));
  if (group) text = text.replaceAll(group, "");
  text = text.replace(",", ".");
  const value = SCIENTIFIC.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function thousandsMark(locale: Locale): string {
  return locale === "en" ? "," : ".";
}

const formats = new Map<string, Intl.NumberFormat>();

/** Rounds to `digits` significant digits, but never rounds away the units of a large number. */
export function formatNumber(value: number, locale: Locale, digits = 3): string {
  const size = Math.abs(value);
  const scientific = size !== 0 && (size < 1e-5 || size >= 1e15);
  const whole = !scientific && size >= 10 ** digits;
  const key = `${locale} ${scientific} ${whole ? "whole" : digits}`;
  let format = formats.get(key);
  if (!format) {
    format = new Intl.NumberFormat(locale, {
      notation: scientific ? "scientific" : "standard",
      ...(whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits }),
    });
    formats.set(key, format);
  }
  return format.format(value === 0 ? 0 : value).replace("E", "e");
}

export function roundTo(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A reproduction number, with as many digits as it takes to see which side of 1 it is on. */
export function formatReproduction(value: number, locale: Locale): string {
  let digits = 3;
  while (digits < 7 && roundTo(value, digits) === 1) digits++;
  return formatNumber(value, locale, digits);
}
