import { analyse } from "../../lib/analysis/analyse";
import { attempt, describeProblem } from "../../lib/problems/problem";
import { curvesToCsv } from "../../lib/scenario/csv";
import { resolveScenario } from "../../lib/scenario/resolve";
import { runScenario } from "../../lib/scenario/result";
import { Failure } from "../failure";
import { print, readArguments } from "./arguments";
import { readJsonFile } from "./read-file";

const MAX_MILLISECONDS = 20_000;

function report(scenario: unknown, csv: boolean): string {
  const resolved = resolveScenario(scenario);
  const result = runScenario(resolved, performance.now() + MAX_MILLISECONDS);
  if (csv) return curvesToCsv(result, resolved.info.timeUnit, resolved.scenario.startDate);
  return `${JSON.stringify({ ...result, ...analyse(resolved, performance.now() + MAX_MILLISECONDS) })}\n`;
}

export default async function run(args: string[]): Promise<void> {
  const { positionals, values } = readArguments(args, ["FILE"], { csv: { type: "boolean", default: false } });
  const file = positionals[0]!;
  const scenario = await readJsonFile(file);
  const outcome = attempt(() => report(scenario, values.csv));
  if (!outcome.ok) throw new Failure(`${file}: ${describeProblem(outcome.problem, "en")}`);
  await print(outcome.value);
}
