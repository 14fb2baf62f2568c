import { z } from "zod";
import { nameSchema, plainText } from "../../lib/language/schema";
import { adjustmentSchema } from "../../lib/scenario/adjust";
import { resolveScenario } from "../../lib/scenario/resolve";
import { pageOf } from "../db/paging";
import { checked, idSchema, pagingInput, procedure, router, type Context } from "../trpc";
import { insertScenario, readScenario, type Card } from "./store";

const editId = z.guid().toLowerCase();
const changes = z
  .array(z.object({ path: plainText(200), value: z.unknown().default(null) }))
  .min(1)
  .max(1000);

async function create(
  ctx: Context,
  authorId: string,
  workspaceId: string,
  name: string,
  scenario: unknown,
): Promise<{ id: string; revision: number }> {
  const resolved = resolveScenario(scenario);
  const result = await ctx.compute.simulate(resolved.scenario);
  const created = await insertScenario(ctx.db, { workspaceId, authorId, name, resolved, result });
  ctx.rooms.toWorkspace(workspaceId);
  return created;
}

export const scenarioRouter = router({
  list: procedure
    .input(
      checked({
        workspaceId: idSchema,
        search: plainText(200).default(""),
        archived: z.boolean().default(false),
        ...pagingInput(50),
      }),
    )
    .query(async ({ ctx, input: { workspaceId, search, archived, cursor, limit } }) => {
      await ctx.authorize("read", "workspace", workspaceId);
      const words = search.split(/\s+/).map((word) => word.replace(/[\\%_]/g, "\\$&"));
      const rows = await ctx.db.scenario.findMany({
        where: {
          workspaceId,
          archivedAt: archived ? { not: null } : null,
          id: cursor ? { lt: cursor } : undefined,
          AND: words.map((word) => ({ name: { contains: word, mode: "insensitive" } })),
        },
        select: { id: true, name: true, card: true, updatedAt: true },
        orderBy: { id: "desc" },
        take: limit + 1,
      });
      const items = rows.map((row) => ({ ...row, card: row.card as unknown as Card }));
      return pageOf(items, limit, (last) => last.id);
    }),

  create: procedure
    .input(checked({ workspaceId: idSchema, name: nameSchema, scenario: z.unknown() }))
    .mutation(async ({ ctx, input }) => {
      await ctx.authorize("edit", "workspace", input.workspaceId);
      return create(ctx, ctx.person.id, input.workspaceId, input.name, input.scenario);
    }),

  duplicate: procedure.input(checked({ id: idSchema, name: nameSchema })).mutation(async ({ ctx, input }) => {
    const { workspaceId } = await ctx.authorize("edit", "scenario", input.id);
    return create(ctx, ctx.person.id, workspaceId, input.name, (await readScenario(ctx.db, input.id)).scenario);
  }),

  get: procedure.input(checked({ id: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "scenario", input.id);
    return readScenario(ctx.db, input.id);
  }),

  /** All that a screen needs, at one revision. */
  open: procedure.input(checked({ id: idSchema })).query(async ({ ctx, input }) => {
    const { role } = await ctx.authorize("read", "scenario", input.id);
    const stored = await readScenario(ctx.db, input.id);
    return {
      ...stored,
      role,
      model: resolveScenario(stored.scenario).info,
      result: await ctx.compute.simulate(stored.scenario),
    };
  }),

  edit: procedure
    .input(checked({ id: idSchema, editId, changes }))
    .mutation(async ({ ctx, input: { id, ...edit } }) => {
      await ctx.authorize("edit", "scenario", id);
      const { revision } = await ctx.edits.submit(id, { ...edit, authorId: ctx.person.id });
      return { revision };
    }),

  adjust: procedure
    .input(checked({ id: idSchema, editId, adjustment: adjustmentSchema }))
    .mutation(async ({ ctx, input: { id, ...edit } }) => {
      await ctx.authorize("edit", "scenario", id);
      return ctx.edits.submit(id, { ...edit, authorId: ctx.person.id });
    }),

  archive: procedure
    .input(checked({ id: idSchema, archived: z.boolean().default(true) }))
    .mutation(async ({ ctx, input }) => {
      const { workspaceId } = await ctx.authorize("edit", "scenario", input.id);
      await ctx.db.scenario.update({
        where: { id: input.id },
        data: { archivedAt: input.archived ? new Date() : null },
        select: { id: true },
      });
      ctx.rooms.toScenario(input.id, "scenario:archived", input);
      ctx.rooms.toWorkspace(workspaceId);
      return input;
    }),
});
