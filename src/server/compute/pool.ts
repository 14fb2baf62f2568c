import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { unwrap, type Outcome } from "../../lib/problems/problem";
import type { RunResult } from "../../lib/scenario/result";
import type { Scenario } from "../../lib/scenario/schema";
import { PACKAGE_ROOT } from "../package-root";
import type { Job, TaskInput, TaskName, TaskOutput } from "./tasks";

const QUICK_MILLISECONDS = 50;
const SLOW_MILLISECONDS = 3000;

function createLane(minThreads: number, maxThreads: number): Piscina<Job, Outcome<unknown>> {
  return new Piscina({
    filename: join(PACKAGE_ROOT, "dist", "worker.js"),
    minThreads,
    maxThreads,
    idleTimeout: 60_000,
    resourceLimits: { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: 512 },
  });
}

/**
 * Worker threads in two lanes. Live runs get a moment in the quick lane, and move to the slow one if that is not
 * enough. So a model that is slow or never finishes delays only other slow work.
 */
export class Compute {
  private readonly quick = createLane(1, Math.min(4, Math.ceil(availableParallelism() / 2)));
  private readonly slow = createLane(0, Math.min(4, Math.max(2, availableParallelism() - 1)));

  async simulate(scenario: Scenario): Promise<RunResult> {
    const outcome = await this.quick.run({ name: "run", input: scenario, milliseconds: QUICK_MILLISECONDS });
    if (!outcome.ok && outcome.problem.code === "overBudget") return this.inBackground("run", scenario);
    return unwrap(outcome) as RunResult;
  }

  async inBackground<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return unwrap(await this.slow.run({ name, input, milliseconds: SLOW_MILLISECONDS })) as TaskOutput<Name>;
  }

  async close(): Promise<void> {
    await Promise.all([this.quick.destroy(), this.slow.destroy()]);
  }
}
