import { z } from "zod";
import { InputError } from "../../lib/problems/problem";
import { resolveScenario } from "../../lib/scenario/resolve";
import { readSimulation, type Simulation } from "../runs/store";
import { readScenario } from "../scenarios/store";
import { randomToken, sha256 } from "../secrets";
import { checked, idSchema, openProcedure, person, procedure, router, tokenSchema } from "../trpc";
import { findShare } from "./find";

const MAX_SHARES = 100;

/** Without the team's own words, and what points at other things in the workspace. */
function standalone({ scenario, ...rest }: Simulation): Simulation {
  return { ...rest, scenario: { ...scenario, modelSource: undefined, decision: undefined } };
}

export const shareRouter = router({
  create: procedure
    .input(checked({ scenarioId: idSchema, runId: idSchema.optional() }))
    .mutation(async ({ ctx, input }) => {
      const { scenarioId, runId } = input;
      await ctx.authorize("edit", "scenario", scenarioId);
      if (runId && !(await ctx.db.run.count({ where: { id: runId, scenarioId, deletedAt: null } })))
        throw new InputError("notFound");
      if ((await ctx.db.share.count({ where: { scenarioId } })) >= MAX_SHARES)
        throw new InputError("tooMany", "links", { limit: MAX_SHARES });
      const token = randomToken();
      const { id } = await ctx.db.share.create({
        data: { ...input, tokenHash: sha256(token), authorId: ctx.person.id },
      });
      return { id, token, path: `/shared/${token}` };
    }),

  /** The links to a scenario and to its runs. */
  list: procedure.input(checked({ scenarioId: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("edit", "scenario", input.scenarioId);
    return ctx.db.share.findMany({
      where: input,
      select: { id: true, createdAt: true, author: person, run: { select: { id: true, name: true } } },
      orderBy: { id: "desc" },
    });
  }),

  revoke: procedure.input(checked({ id: idSchema })).mutation(async ({ ctx, input }) => {
    await ctx.authorize("edit", "share", input.id);
    await ctx.db.share.deleteMany({ where: input });
    return input;
  }),

  /** Null while the reader's `revision` is still the newest. A mutation, to keep the token out of addresses. */
  open: openProcedure
    .input(checked({ token: tokenSchema, revision: z.number().optional() }))
    .mutation(async ({ ctx, input }) => {
      const { scenarioId, run } = await findShare(ctx.db, input.token);
      if (run) {
        if (run.revision === input.revision) return null;
        const { id, name, revision } = run;
        return { live: false, name, revision, ...standalone(await readSimulation(ctx.db, id)) };
      }
      const { name, revision, scenario } = await readScenario(ctx.db, scenarioId);
      if (revision === input.revision) return null;
      const model = resolveScenario(scenario).info;
      return {
        live: true,
        name,
        revision,
        ...standalone({ scenario, model, result: await ctx.compute.simulate(scenario) }),
      };
    }),
});
