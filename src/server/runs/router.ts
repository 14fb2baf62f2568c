import { nameSchema } from "../../lib/language/schema";
import type { ModelInfo } from "../../lib/model/info";
import { resolveScenario } from "../../lib/scenario/resolve";
import type { RunResult } from "../../lib/scenario/result";
import type { Scenario } from "../../lib/scenario/schema";
import { asJson } from "../db/database";
import { pageOf } from "../db/paging";
import { cardOf, readScenario, type Card } from "../scenarios/store";
import { checked, idSchema, pagingInput, procedure, router } from "../trpc";

const heading = {
  id: true,
  name: true,
  revision: true,
  createdAt: true,
  author: { select: { id: true, name: true } },
} as const;

export const runRouter = router({
  save: procedure.input(checked({ scenarioId: idSchema, name: nameSchema })).mutation(async ({ ctx, input }) => {
    await ctx.authorize("edit", "scenario", input.scenarioId);
    const { scenario, revision } = await readScenario(ctx.db, input.scenarioId);
    const resolved = resolveScenario(scenario);
    const result = await ctx.compute.simulate(scenario);
    const { id } = await ctx.db.run.create({
      data: {
        ...input,
        revision,
        authorId: ctx.person.id,
        document: asJson(scenario),
        model: asJson(resolved.info),
        result: asJson(result),
        card: asJson(cardOf(resolved, result)),
      },
      select: { id: true },
    });
    ctx.rooms.toScenario(input.scenarioId, "run:saved", { id: input.scenarioId, runId: id });
    return { id };
  }),

  list: procedure
    .input(checked({ scenarioId: idSchema, ...pagingInput(30) }))
    .query(async ({ ctx, input: { scenarioId, cursor, limit } }) => {
      await ctx.authorize("read", "scenario", scenarioId);
      const rows = await ctx.db.run.findMany({
        where: { scenarioId, id: cursor ? { lt: cursor } : undefined },
        select: { ...heading, card: true },
        orderBy: { id: "desc" },
        take: limit + 1,
      });
      const counts = await ctx.db.comment.groupBy({
        by: ["runId"],
        where: { runId: { in: rows.map(({ id }) => id) } },
        _count: true,
      });
      const items = rows.map((row) => ({
        ...row,
        card: row.card as unknown as Card,
        comments: counts.find(({ runId }) => runId === row.id)?._count ?? 0,
      }));
      return pageOf(items, limit, (last) => last.id);
    }),

  get: procedure.input(checked({ id: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "run", input.id);
    const { document, model, result, ...run } = await ctx.db.run.findUniqueOrThrow({
      where: input,
      select: { ...heading, scenarioId: true, document: true, model: true, result: true },
    });
    return {
      ...run,
      scenario: document as Scenario,
      model: model as unknown as ModelInfo,
      result: result as unknown as RunResult,
    };
  }),
});
