import { expect, test } from "vitest";
import { rembuk } from "../support/server.js";

const WEEKS = "tanggal;wilayah;kasus\n07/01/2024;Tapin;1.200\n14/01/2024;Tapin;\n21/01/2024;Tapin;1.500\n";
const run = (input, flags = [], env = {}) => rembuk(["import", "-", ...flags], { input, env });

test.each(["Pacific/Kiritimati", "America/Los_Angeles"])(
  "prints reported periods and its assumptions in %s",
  async (TZ) => {
    const { series, warnings } = JSON.parse((await run(WEEKS, [], { TZ })).stdout);
    const periods = [
      { start: "2024-01-07", end: "2024-01-13", value: 1200 },
      { start: "2024-01-21", end: "2024-01-27", value: 1500 },
    ];
    expect(series).toEqual([{ district: "Tapin", measure: "kasus", periods }]);
    expect(warnings).toContainEqual(expect.stringContaining("--date-is start|end"));
  },
);

test("flags override what is detected", async () => {
  const { series, warnings } = JSON.parse(
    (await run(WEEKS, ["--cumulative", "--date-is", "end", "--decimal", "comma"])).stdout,
  );
  expect(series[0].periods).toEqual([
    { start: "2024-01-01", end: "2024-01-07", value: 1200 },
    { start: "2024-01-08", end: "2024-01-21", value: 300 },
  ]);
  expect(warnings.join()).not.toContain("Assumed");
});

test.each([
  ["", [], "is empty"],
  ["just some words\n", [], "No counts"],
  ["wilayah,Jan,Feb\nTapin,1,2\n", [], "--year"],
  [WEEKS, ["--period", "decade"], "must be one of"],
  [WEEKS, ["--column", "cases=value"], 'no column "cases"'],
])("%j with %j exits 1 with one line", async (input, flags, cause) => {
  const { code, stdout, stderr } = await run(input, flags);
  expect({ code, stdout, lines: stderr.trim().split("\n") }).toEqual({
    code: 1,
    stdout: "",
    lines: [expect.stringContaining(cause)],
  });
});
