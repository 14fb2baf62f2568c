import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { median, ms, report, timeTogether } from "./report.js";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const NAME = "School fit with intervals, speed against SciPy";

/** The package exports no fitting, so its source is bundled here as it is for the server. */
async function loadFit() {
  const { outputFiles } = await build({
    entryPoints: [at("../src/lib/fitting/fit.ts")],
    bundle: true,
    write: false,
    format: "esm",
    target: "node20",
  });
  return (await import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`)).fit;
}

/** Both sides are timed inside their own process, without start-up and imports. */
export async function benchFit() {
  if (spawnSync("python3", ["-c", "import scipy"]).status !== 0) {
    console.log(`skipped ${NAME}: python3 with SciPy was not found`);
    return;
  }
  const file = at("../tests/reference/fits/school-negative-binomial.json");
  const input = JSON.parse(readFileSync(file, "utf8")).fit;
  const fit = await loadFit();
  const peer = JSON.parse(execFileSync("python3", [at("fit.py"), file], { encoding: "utf8" }));

  const ours = fit(input);
  assert(Math.abs(ours.objective / peer.objective - 1) < 1e-4, "The two fits disagree");
  for (const [key, estimate] of Object.entries({ ...peer.estimates, r0: peer.r0 })) {
    for (const [part, value] of Object.entries(estimate))
      assert(Math.abs((ours.estimates[key] ?? ours.r0)[part] / value - 1) < 0.01, `The two fits disagree on ${key}`);
  }

  const [own] = timeTogether([() => fit(input)]);
  const other = median(peer.milliseconds);
  report(NAME, other / own, { atLeast: 10 }, `${ms(own)} against ${ms(other)}`);
}
