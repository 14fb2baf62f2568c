import Papa from "papaparse";
import { InputError } from "../../problems/problem";
import { checkColumnCount, checkRowCount } from "../limits";
import type { Reading } from "../reading/reading";
import { cleanText, type Row } from "./cell";

const SEPARATORS = { tab: "\t", semicolon: ";", pipe: "|", comma: "," };
type Separator = keyof typeof SEPARATORS;
const NAMES = Object.keys(SEPARATORS) as Separator[];

/** The separator that cuts the most rows to one width. Commas come last, because they are also decimal marks. */
function detect(text: string): Separator {
  const scores = NAMES.map((name) => {
    const { data } = Papa.parse<string[]>(text.slice(0, 200_000), { delimiter: SEPARATORS[name], preview: 200 });
    const widths = new Map<number, number>();
    for (const { length } of data) if (length > 1) widths.set(length, (widths.get(length) ?? 0) + 1);
    const split = data.filter(({ length }) => length > 1).length;
    return (Math.max(0, ...widths.values()) + split) * (name === "comma" ? 0.8 : 1);
  });
  const best = Math.max(...scores);
  return best > 0 ? NAMES[scores.indexOf(best)]! : "comma";
}

export function readDelimited(raw: string, reading: Reading): Row[] {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(raw)?.[1];
  let text = raw.replace(/\r\n?/g, "\n");
  if (declared) text = text.slice(text.indexOf("\n"));
  const detected = NAMES.find((name) => SEPARATORS[name] === declared) ?? detect(text);
  const delimiter = SEPARATORS[reading.choose("separator", NAMES, detected)];
  // A space before an opening quote would hide the quote from the parser.
  text = text.replaceAll(`${delimiter} "`, `${delimiter}"`);
  const rows: Row[] = [];
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text before a limit can refuse it.
    fastMode: false,
    step: ({ data, errors }) => {
      number++;
      if (errors.length > 0 && data.some((cell) => cell.includes("\n"))) {
        throw new InputError("openQuote", reading.fileName, { row: String(number) });
      }
      checkColumnCount(data.length, reading.fileName);
      const cells = data.map(cleanText);
      if (cells.some((cell) => cell !== "")) checkRowCount(rows.push({ number, cells }), reading.fileName);
    },
  });
  return rows;
}
