import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { utils, write } from "@e965/xlsx";
import { median, ms, report, short } from "./report.js";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const PEAK = `data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))`;

function table(rows) {
  const date = (week) => new Date(Date.UTC(2000, 0, 2 + 7 * week)).toISOString().slice(0, 10);
  const row = (_, i) => [date(i % 1000), `Kabupaten Contoh Nomor ${Math.floor(i / 1000)}`, (i * 7919) % 19];
  return [["date", "district", "cases"], ...Array.from({ length: rows }, row)];
}

const csv = (rows) => table(rows).join("\n");

function xlsx(rows) {
  const book = utils.book_new(utils.aoa_to_sheet(table(rows), { dense: true }));
  return write(book, { type: "buffer", bookType: "xlsx", compression: true });
}

function measure(input, status = 0) {
  const runs = Array.from({ length: 3 }, () => {
    const start = performance.now();
    const run = spawnSync(process.execPath, ["--import", PEAK, CLI, "import", "-"], {
      input,
      stdio: ["pipe", "ignore", "pipe"],
    });
    assert.equal(run.status, status, String(run.stderr));
    return { time: performance.now() - start, memory: Number(String(run.stderr).trim().split("\n").at(-1)) / 1024 };
  });
  return { time: median(runs.map(({ time }) => time)), memory: median(runs.map(({ memory }) => memory)) };
}

export function benchImport() {
  const idle = measure(csv(2));
  // The larger file of each kind is close to 20 MB, unzipped. Start-up is subtracted, as it would flatter the ratios.
  for (const [name, make, rows] of [
    ["CSV", csv, 500_000],
    ["xlsx", xlsx, 112_000],
  ]) {
    const [small, large] = [measure(make(rows / 4)), measure(make(rows))];
    const growth = (key) => (large[key] - idle[key]) / (small[key] - idle[key]);
    const sizes = `for ${rows / 4} and ${rows} rows`;
    report(
      `${name} import, time for 4× the rows`,
      growth("time"),
      { atMost: 5 },
      `${ms(small.time)} and ${ms(large.time)} ${sizes}`,
    );
    report(
      `${name} import, memory for 4× the rows`,
      growth("memory"),
      { atMost: 5 },
      `${short(small.memory)} MB and ${short(large.memory)} MB ${sizes}`,
    );
    const refusal = measure(make(rows * 1.5), 1);
    report(
      `${name} over the limit, refusal against import`,
      refusal.time / large.time,
      { atMost: 0.5 },
      ms(refusal.time),
    );
  }
}
