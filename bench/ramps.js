import { createSimulator } from "rembuk/engine";
import { ms, report, timeTogether } from "./report.js";
import { seird } from "./solver.js";

export function benchRamps() {
  const plan = (ramp) =>
    createSimulator({ ...seird, interventions: [{ parameter: "beta", from: 30, to: 200, multiply: 0.7, ramp }] });
  const [ramped, sudden] = timeTogether([plan(60), plan(0)]);
  const detail = `${ms(ramped)} against ${ms(sudden)}`;
  report("SEIRD solve, cost of a ramp against a sudden change", ramped / sudden, { atMost: 2 }, detail);
}
