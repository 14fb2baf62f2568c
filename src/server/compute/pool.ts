import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { InputError, unwrap, type Outcome } from "../../lib/problems/problem";
import type { RunResult } from "../../lib/scenario/result";
import type { Scenario } from "../../lib/scenario/schema";
import { PACKAGE_ROOT } from "../package-root";
import { Studies } from "./studies";
import type { Job, TaskInput, TaskName, TaskOutput } from "./tasks";

type Lane = Piscina<Job, Outcome<unknown>>;

const MILLISECONDS = { quick: 50, slow: 3000, analysis: 6000, study: 120_000, files: 60_000, fit: 30 * 60_000 };
const WATCHDOG_MARGIN = 20_000;

export const FIT_THREADS = Math.max(1, Math.min(4, availableParallelism() - 1));

function createLane(minThreads: number, maxThreads: number, niceIncrement = 0, megabytes = 512): Lane {
  return new Piscina({
    filename: join(PACKAGE_ROOT, "dist", "worker.js"),
    minThreads,
    maxThreads,
    niceIncrement,
    idleTimeout: 60_000,
    resourceLimits: { maxYoungGenerationSizeMb: 8, maxOldGenerationSizeMb: megabytes },
  });
}

/**
 * Worker threads in lanes. Live runs get a moment in the quick lane, and move to the slow one if that is not
 * enough, so a model that is slow or never finishes delays only other slow runs. Analyses, studies, files and fits have lanes of
 * lower priority, so that no edit ever waits for one.
 */
export class Compute {
  private readonly lanes = {
    quick: createLane(1, Math.min(4, Math.ceil(availableParallelism() / 2))),
    slow: createLane(0, 2),
    analysis: createLane(0, Math.min(4, Math.max(2, availableParallelism() - 1)), 10),
    study: createLane(0, Math.min(4, Math.max(2, availableParallelism() - 1)), 15),
    files: createLane(0, 1, 10, 1536),
    fit: createLane(0, FIT_THREADS, 19),
  };

  readonly studies = new Studies(this);

  async simulate(scenario: Scenario): Promise<RunResult> {
    const outcome = await this.submit("quick", "run", scenario);
    if (!outcome.ok && outcome.problem.code === "overBudget") return this.run("slow", "run", scenario);
    return unwrap(outcome) as RunResult;
  }

  async run<Name extends TaskName>(
    lane: keyof typeof MILLISECONDS,
    name: Name,
    input: TaskInput<Name>,
    cancel?: AbortSignal,
  ): Promise<TaskOutput<Name>> {
    return unwrap(await this.submit(lane, name, input, cancel)) as TaskOutput<Name>;
  }

  /** Tasks keep their own deadlines. Should one ever fail to, its thread is ended, so that the lane is not lost. */
  private async submit(
    lane: keyof typeof MILLISECONDS,
    name: TaskName,
    input: unknown,
    cancel?: AbortSignal,
  ): Promise<Outcome<unknown>> {
    const watchdog = new AbortController();
    const timer = setTimeout(() => watchdog.abort(), MILLISECONDS[lane] + WATCHDOG_MARGIN);
    try {
      return await this.lanes[lane].run(
        { name, input, milliseconds: MILLISECONDS[lane] },
        { signal: cancel ? AbortSignal.any([cancel, watchdog.signal]) : watchdog.signal },
      );
    } catch (error) {
      throw watchdog.signal.aborted ? new InputError("tookTooLong") : error;
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.lanes).map((lane) => lane.destroy()));
  }
}
