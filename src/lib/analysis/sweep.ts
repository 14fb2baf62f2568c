import { z } from "zod";
import { parameterIndex } from "../model/compile";
import { idSchema } from "../model/schema";
import { checkRange, InputError } from "../problems/problem";
import type { Resolved } from "../scenario/resolve";

/** A stretch of one parameter's values. */
export const sweepSchema = z.strictObject({ parameter: idSchema, min: z.number(), max: z.number() });
export type Sweep = z.output<typeof sweepSchema>;

/** The parameter's index, once the stretch is known to be admissible. */
export function checkSweep({ info }: Resolved, { parameter, min, max }: Sweep, path: string): number {
  const index = parameterIndex(info, parameter, `${path}.parameter`);
  const admissible = info.parameters[index]!;
  checkRange(min, `${path}.min`, admissible.min, admissible.max);
  checkRange(max, `${path}.max`, admissible.min, admissible.max);
  if (max <= min) throw new InputError("notAbove", `${path}.max`, { limit: min, value: max });
  return index;
}

/** How many more calls like `sample` fit in half the time that is left. */
export function affordable(sample: () => unknown, deadline: number): number {
  // The quickest of a few: the first may include generating code, and any may be interrupted.
  const durations = [0, 1, 2, 3].map(() => {
    const start = performance.now();
    sample();
    return performance.now() - start;
  });
  return (deadline - performance.now()) / 2 / Math.max(1e-3, Math.min(...durations));
}
