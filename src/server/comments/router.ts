import { z } from "zod";
import { requiredText } from "../../lib/language/schema";
import { pageOf } from "../db/paging";
import { checked, idSchema, pagingInput, procedure, router } from "../trpc";

export const commentRouter = router({
  add: procedure.input(checked({ runId: idSchema, body: requiredText(10_000) })).mutation(async ({ ctx, input }) => {
    await ctx.authorize("comment", "run", input.runId);
    const { id, run } = await ctx.db.comment.create({
      data: { ...input, authorId: ctx.person.id },
      select: { id: true, run: { select: { scenarioId: true } } },
    });
    ctx.rooms.toScenario(run.scenarioId, "comment:added", { id: run.scenarioId, runId: input.runId, commentId: id });
    return { id };
  }),

  /** Oldest first. */
  list: procedure
    .input(
      checked({
        runId: idSchema,
        ...pagingInput(100),
        cursor: z
          .string()
          .regex(/^\d{1,9}$/)
          .nullish(),
      }),
    )
    .query(async ({ ctx, input: { runId, cursor, limit } }) => {
      await ctx.authorize("read", "run", runId);
      const rows = await ctx.db.comment.findMany({
        where: { runId, position: { gt: Number(cursor ?? 0) } },
        select: { id: true, position: true, body: true, createdAt: true, author: { select: { id: true, name: true } } },
        orderBy: { position: "asc" },
        take: limit + 1,
      });
      return pageOf(rows, limit, (last) => String(last.position));
    }),
});
