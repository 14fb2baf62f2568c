import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readBoundaries } from "@/lib/surveillance/boundaries";
import { readDistrictList } from "@/lib/surveillance/districts";
import { readImport } from "@/lib/surveillance/import";
import { createMatcher } from "@/lib/surveillance/match";

// Most of these files have no licence, so they are kept outside the project.
const folder = new URL("../../../shared/data/", import.meta.url);
const open = (reader, name) => reader(readFileSync(new URL(name, folder)), name);
const total = (series) => series.flatMap(({ periods }) => periods).reduce((sum, { value }) => sum + value, 0);

describe.skipIf(!existsSync(folder))("files that health offices published", () => {
  test.each([
    ["jakarta-diphtheria-weekly.csv", "cases", 5, 18, 250, "North Jakarta", 68],
    ["jakarta-ari-monthly.csv", "ispa", 5, 60, 6_652_015, "JAKARTA BARAT", 1_312_192],
    ["puskesmas-skdr-weekly.xlsx", "Diare Akut", 1, 195, 261, "puskesmas-skdr-weekly", 261],
    ["east-java-bps-2018.xls", "Diare", 38, 1, 841_879, "Kota Surabaya", 52_258],
    ["west-java-diseases-2019.csv", "DIARE", 27, 1, 794_328, "KABUPATEN BOGOR", 83_940],
    ["sleman-diseases-yearly.csv", "Diare", 1, 5, 68_046, "sleman-diseases-yearly", 68_046],
    ["haiti-cholera-weekly.csv", "cases", 10, 426, 807_541, "Ouest", 315_840],
  ])("%s", (file, measure, districts, periods, all, district, own) => {
    const series = open(readImport, file).series.filter((each) => each.measure === measure);
    expect(series.map((each) => each.periods.length)).toEqual(Array(districts).fill(periods));
    expect([total(series), total(series.filter((each) => each.district === district))]).toEqual([all, own]);
  });

  test("Yemen's running totals, with places spelt several ways", () => {
    const series = open(readImport, "yemen-cholera-cumulative.csv").series.filter(({ measure }) => measure === "Cases");
    expect([series.length, total(series.filter(({ district }) => district === "Amran"))]).toEqual([22, 103_965]);
  });

  test("Jakarta's negative count and the spike before it", () => {
    const text = JSON.stringify(open(readImport, "jakarta-ari-monthly.csv").warnings);
    expect(text).toContain("Row 103: JAKARTA TIMUR (ispa_5y) has a negative count");
    expect(text).toContain("Row 102: JAKARTA TIMUR (ispa_5y) has a spike");
  });

  test("district lists", () => {
    const { districts } = open(readDistrictList, "indonesia-district-population.csv");
    expect([districts.length, districts.reduce((sum, { population }) => sum + population, 0)]).toEqual([
      514, 284_973_643,
    ]);
    expect(districts).toContainEqual({ name: "Kota Banjarbaru", code: "63.72", population: 285_546 });
    expect(districts.map(({ code }) => code)).toContain("11.10");
    const match = createMatcher(districts);
    expect(districts.filter((district) => match(district.name).match !== district)).toEqual([]);
    expect(open(readDistrictList, "jakarta-population.csv").districts).toHaveLength(5);
    expect(open(readDistrictList, "haiti-population.csv").districts).toHaveLength(10);
  });

  test("maps", () => {
    expect(open(readBoundaries, "south-kalimantan-districts.geojson").features).toHaveLength(13);
    const match = createMatcher(
      open(readBoundaries, "west-java-districts.geojson").features.map(({ names }) => ({ name: names[0] })),
    );
    const matched = new Set(
      open(readImport, "west-java-diseases-2019.csv").series.map(({ district }) => match(district).match),
    );
    expect([matched.size, matched.has(undefined)]).toEqual([27, false]);
  });
});
