import { read, utils } from "@e965/xlsx";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readBoundaries } from "@/lib/surveillance/boundaries";
import { readDistrictList } from "@/lib/surveillance/districts";
import { tableToCsv, tableToXlsx } from "@/lib/surveillance/export";
import { createMatcher } from "@/lib/surveillance/match";
import { mergePeriods } from "@/lib/surveillance/merge";

test.each([
  [
    "kode,nama,pria,wanita,total\n11.10,Aceh Singkil,60,40,100",
    [{ name: "Aceh Singkil", code: "11.10", population: 100 }],
  ],
  [
    "Tapin\t6305\t198.000\nBanjar\t6303\t590.393",
    [
      { name: "Tapin", code: "6305", population: 198_000 },
      { name: "Banjar", code: "6303", population: 590_393 },
    ],
  ],
  ["Tapin\t198,000", [{ name: "Tapin", population: 198_000 }]],
  ["No;Wilayah;Penduduk (ribu)\n1;Tapin;198,5\n2;Banjar;?\n;Jumlah;198,5", [{ name: "Tapin", population: 198_500 }]],
])("the district list %j", (text, districts) =>
  expect(readDistrictList(Buffer.from(text), "f").districts).toEqual(districts),
);

test("a list without populations is refused", () =>
  expect(() => readDistrictList(Buffer.from("nama\nTapin"), "f")).toThrow("populations"));

const match = createMatcher([
  { name: "Kabupaten Bogor", code: "32.01" },
  { name: "Kota Bogor", code: "32.71" },
  { name: "Kota Administrasi Jakarta Utara" },
  { name: "Jakarta Pusat", code: "31.71" },
  { name: "Kota Banjarbaru" },
  { name: "Kabupaten Kotabaru" },
]);

test.each([
  ["KAB. BOGOR", undefined, "Kabupaten Bogor"],
  ["Bogor City", undefined, "Kota Bogor"],
  ["Bogor", "3271", "Kota Bogor"],
  ["North Jakarta", undefined, "Kota Administrasi Jakarta Utara"],
  ["Kota Adm. Jakarta Pusat", "3173", "Jakarta Pusat"],
  ["Central Jakarta", undefined, "Jakarta Pusat"],
  ["Banjar Baru", undefined, "Kota Banjarbaru"],
  ["Kota Baru", undefined, "Kabupaten Kotabaru"],
])("%s (%s) is %s", (name, code, expected) => expect(match(name, code).match?.name).toBe(expected));

test.each([
  ["Bogor", undefined, ["Kabupaten Bogor", "Kota Bogor"]],
  ["Jakarta Selatan", "3171", ["Jakarta Pusat"]],
  ["Kabupaten Banjarbaru", undefined, ["Kota Banjarbaru"]],
  ["Banjarbru", undefined, ["Kota Banjarbaru"]],
])("%s (%s) has only candidates", (name, code, candidates) =>
  expect(match(name, code)).toEqual({ candidates: candidates.map((name) => expect.objectContaining({ name })) }),
);

const years = (values) => values.map((value, i) => ({ start: `${2000 + i}-01-01`, end: `${2000 + i}-12-31`, value }));

test("a merge says what changed, and refuses periods that overlap", () => {
  expect(mergePeriods(years([1, 2, 3]), years([1, null, 4, 5]))).toEqual({
    periods: years([1, 2, 4, 5]),
    added: 1,
    changed: [{ start: "2002-01-01", end: "2002-12-31", from: 3, to: 4 }],
    unchanged: 2,
  });
  expect(() => mergePeriods(years([1]), [{ start: "2000-03-01", end: "2000-03-31", value: 1 }])).toThrow("overlaps");
});

test("a merge takes the newer count, and a blank never erases one", () => {
  const values = fc.array(fc.option(fc.nat(9)));
  fc.assert(
    fc.property(values, values, (old, fresh) => {
      const expected = Array.from({ length: Math.max(old.length, fresh.length) }, (_, i) => fresh[i] ?? old[i] ?? null);
      expect(mergePeriods(years(old), years(fresh)).periods).toEqual(years(expected));
    }),
  );
});

test("exported text is never a formula", () => {
  const rows = [["=1+1", 'a;"b"', -1.5, null]];
  expect(tableToCsv(rows, "id")).toBe(`'=1+1;"a;""b""";-1,5;\n`);
  const sheet = read(tableToXlsx(rows)).Sheets.Rembuk;
  expect([sheet.A1.t, sheet.A1.f]).toEqual(["s", undefined]);
  expect(utils.sheet_to_json(sheet, { header: 1 })).toEqual([rows[0].slice(0, 3)]);
});

test("boundaries are named, closed and thinned, and must be in degrees", () => {
  const circle = (radius) =>
    Array.from({ length: 100_000 }, (_, i) => [Math.cos, Math.sin].map((f) => radius * f(i / 15_916)));
  const properties = { NAME_1: "Jawa Barat", NAME_2: "Bogor", CC_2: "3201" };
  const map = (ring) =>
    Buffer.from(
      JSON.stringify({
        features: [{ properties, geometry: { type: "Polygon", coordinates: [ring, []] } }, { geometry: null }],
      }),
    );
  const { features, warnings } = readBoundaries(map(circle(2)), "f");
  expect(features).toMatchObject([{ names: ["Bogor", "Jawa Barat"], code: "3201" }]);
  const [[ring]] = features[0].polygons;
  expect(ring.length).toBeLessThanOrEqual(60_000);
  expect(ring.at(-1)).toEqual(ring[0]);
  expect(warnings).toHaveLength(1);
  expect(() => readBoundaries(map(circle(5e5)), "f")).toThrow("WGS 84");
});
