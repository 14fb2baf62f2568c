import { expect, test } from "vitest";
import { createForecaster } from "@/lib/forecast/forecast";
import { LEVELS } from "@/lib/forecast/score";
import { countsCsv, periodsOf, seasonalCounts } from "../support/forecast.js";
import { rembuk } from "../support/server.js";

const COUNTS = seasonalCounts(30);
const USUAL = ["--model", "sir", "--population", "285546"];
const run = (input, flags = [], env = {}) => rembuk(["forecast", "-", ...flags], { input, env });
const expected = (periods) => createForecaster({ model: "sir", population: 285_546 })(periods);
const rowsOf = (csv) => csv.trim().split("\n");

test("prints the hubverse table, with names as text, and names the districts left out", async () => {
  const input = countsCsv({ "=Tapin": COUNTS, Banjar: [1, 2, 3] });
  const { code, stdout, stderr } = await run(input, [...USUAL, "--ahead", "4"], { TZ: "America/Los_Angeles" });
  const rows = expected(periodsOf(COUNTS)).periods.flatMap(({ horizon, end, quantiles }) =>
    quantiles.map((value, i) => `2015-08-01,wk inc cases,${horizon},${end},'=Tapin,quantile,${LEVELS[i]},${value}`),
  );
  expect(code).toBe(0);
  expect(rowsOf(stdout)).toEqual([
    "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value",
    ...rows,
  ]);
  expect(stderr).toMatch(/=Tapin: backtest from 22 past periods.*\nLeft out. Banjar: Too little history/);
});

test("prints the backtest of a chosen measure, without its opening total", async () => {
  let total = 50_000;
  const periods = periodsOf(COUNTS);
  const rows = periods.map(({ start, end, value }, i) => `Tapin,${start},${end},${i},${(total += value)}`);
  const input = ["district,start date,end date,deaths,cases", ...rows].join("\n");
  const { stdout } = await run(input, [...USUAL, "--cumulative", "--measure", "Cases", "--backtest"]);
  const { forecasts, score } = expected(periods.slice(1)).backtest;
  expect(rowsOf(stdout)).toHaveLength(6);
  expect(rowsOf(stdout)[5]).toContain(`Tapin,all,${forecasts},${Number(score.toPrecision(6))},`);
});

test.concurrent.each([
  [[1, 2, 3], USUAL, "Tapin: Too little history"],
  [COUNTS, ["--model", "sir"], "--population is missing"],
  [COUNTS, [...USUAL, "--population", "many"], '--population: must be a number, not "many"'],
  [COUNTS, [...USUAL, "--ahead", "9"], "--ahead: must be at most 8"],
  [COUNTS, [...USUAL, "--model", "sirs"], "--model: "],
  [COUNTS, [...USUAL, "--measure", "deaths"], 'no measure "deaths"'],
])("bad input exits 1 with one line (%#)", async (counts, flags, cause) => {
  const { code, stdout, stderr } = await run(countsCsv({ Tapin: counts }), flags);
  expect({ code, stdout, lines: rowsOf(stderr) }).toEqual({
    code: 1,
    stdout: "",
    lines: [expect.stringContaining(cause)],
  });
});
