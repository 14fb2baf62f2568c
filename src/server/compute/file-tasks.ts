import { totalOf } from "../../lib/districts/counts";
import { readBoundaries } from "../../lib/surveillance/boundaries";
import { readDistrictList } from "../../lib/surveillance/districts";
import { readImport } from "../../lib/surveillance/import";
import type { Series } from "../../lib/surveillance/series";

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
    const cumulative = reading.settings.some(({ key, value }) => key === "cumulative" && value === "yes");
    const marked = (one: Series): Series =>
      cumulative ? { ...one, periods: one.periods.with(0, { ...one.periods[0]!, opening: true }) } : one;
    const measures = [...totals].map(([label, total]) => ({ name: label, total }));
    return {
      ...reading,
      measures,
      measure: chosen,
      series: series.filter((one) => one.measure === chosen).map(marked),
    };
  },
  readDistricts: ({ bytes, name }: File) => readDistrictList(bytes, name),
  readBoundaries: ({ bytes, name }: File) => readBoundaries(bytes, name),
};
