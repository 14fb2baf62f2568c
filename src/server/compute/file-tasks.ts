import { totalOf } from "../../lib/districts/counts";
import { readBoundaries } from "../../lib/surveillance/boundaries";
import { readDistrictList } from "../../lib/surveillance/districts";
import { readImport } from "../../lib/surveillance/import";

interface File {
  bytes: Uint8Array;
  name: string;
}

export const fileTasks = {
  /** Of all the measures in the file, only the chosen one's series leave the thread. */
  readCases({ bytes, name, overrides, measure }: File & { overrides: Record<string, string>; measure?: string }) {
    const { series, ...reading } = readImport(bytes, name, overrides);
    const totals = new Map<string, number>();
    for (const one of series) totals.set(one.measure, (totals.get(one.measure) ?? 0) + totalOf(one.periods));
    const chosen = measure !== undefined && totals.has(measure) ? measure : series[0]?.measure;
    const measures = [...totals].map(([label, total]) => ({ name: label, total }));
    return { ...reading, measures, measure: chosen, series: series.filter((one) => one.measure === chosen) };
  },
  readDistricts: ({ bytes, name }: File) => readDistrictList(bytes, name),
  readBoundaries: ({ bytes, name }: File) => readBoundaries(bytes, name),
};
