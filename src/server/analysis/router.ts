import { sweepSchema } from "../../lib/analysis/sweep";
import { idSchema as nameInModel } from "../../lib/model/schema";
import { sharedAnswer } from "../compute/shared-answer";
import type { TaskInput, TaskOutput } from "../compute/tasks";
import { readScenario } from "../scenarios/store";
import { checked, idSchema, procedure, router, type Context } from "../trpc";

type Kind = "analysis" | "bifurcation" | "heatMap" | "phase";

/** Of the scenario's newest revision, computed once however many people ask. */
async function compute<Name extends Kind>(
  ctx: Context,
  name: Name,
  { id, ...options }: { id: string } & Omit<TaskInput<Name>, "scenario">,
): Promise<TaskOutput<Name> & { revision: number }> {
  const { scenario, revision } = await readScenario(ctx.db, id);
  const key = JSON.stringify([id, revision, name, options]);
  const result = await sharedAnswer<object>(ctx, key, () =>
    ctx.compute.run("analysis", name, { ...options, scenario }),
  );
  return { ...(result as TaskOutput<Name>), revision };
}

export const analysisRouter = router({
  get: procedure.input(checked({ id: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "scenario", input.id);
    return compute(ctx, "analysis", input);
  }),

  bifurcation: procedure.input(checked({ id: idSchema, sweep: sweepSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "scenario", input.id);
    return compute(ctx, "bifurcation", input);
  }),

  heatMap: procedure.input(checked({ id: idSchema, x: sweepSchema, y: sweepSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "scenario", input.id);
    return compute(ctx, "heatMap", input);
  }),

  phase: procedure.input(checked({ id: idSchema, x: nameInModel, y: nameInModel })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "scenario", input.id);
    return compute(ctx, "phase", input);
  }),
});
