import { createAnalyser, createSimulator } from "rembuk/engine";
import { readFileSync } from "node:fs";
import { ms, report, timeTogether } from "./report.js";

const DEFAULT_PRESETS = [
  "treatment-endemic",
  "holling-endemic",
  "two-age-endemic",
  "siqr-endemic",
  "seird-endemic",
  "sir-closed",
];

export function benchAnalysis() {
  for (const name of DEFAULT_PRESETS) {
    const { scenario } = JSON.parse(readFileSync(new URL(`../tests/reference/cases/${name}.json`, import.meta.url)));
    const [analysis, simulation] = timeTogether([createAnalyser(scenario), createSimulator(scenario)], { rounds: 11 });
    report(
      `Full analysis of ${name}, in simulations`,
      analysis / simulation,
      { atMost: 300 },
      `${ms(analysis)} against ${ms(simulation)}`,
    );
  }
}
