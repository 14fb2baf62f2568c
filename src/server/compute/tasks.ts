import { changesFor, type Adjustment } from "../../lib/scenario/adjust";
import { presetScenario } from "../../lib/scenario/presets";
import { resolveScenario } from "../../lib/scenario/resolve";
import { runScenario } from "../../lib/scenario/result";
import type { Scenario } from "../../lib/scenario/schema";

/** What a worker thread can be asked to do. `deadline` is on the clock of `performance.now()`. */
export const tasks = {
  run: (scenario: Scenario, deadline: number) => runScenario(resolveScenario(scenario), deadline),
  adjust: ({ scenario, adjustment }: { scenario: Scenario; adjustment: Adjustment }) =>
    changesFor(resolveScenario(scenario), adjustment),
  preset: ({ model, preset, population }: { model: string; preset: string; population?: number }) =>
    presetScenario(model, preset, population),
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export interface Job {
  name: TaskName;
  input: unknown;
  milliseconds: number;
}
