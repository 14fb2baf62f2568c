import { nameSchema } from "../../lib/language/schema";
import { InputError } from "../../lib/problems/problem";
import { checked, idSchema, procedure, router } from "../trpc";
import { issueToken } from "./links";

const MAX_TOKENS = 50;

/** A person's own API tokens, each of which can do whatever they can. */
export const tokenRouter = router({
  list: procedure.query(({ ctx }) =>
    ctx.db.apiToken.findMany({
      where: { userId: ctx.person.id },
      select: { id: true, name: true, createdAt: true },
      orderBy: { id: "desc" },
    }),
  ),

  create: procedure.input(checked({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    if ((await ctx.db.apiToken.count({ where: { userId: ctx.person.id } })) >= MAX_TOKENS)
      throw new InputError("tooMany", "tokens", { limit: MAX_TOKENS });
    return issueToken(ctx.db, ctx.person.id, input.name);
  }),

  revoke: procedure.input(checked({ id: idSchema })).mutation(async ({ ctx, input }) => {
    const userId = ctx.person.id;
    if ((await ctx.db.apiToken.deleteMany({ where: { ...input, userId } })).count === 0)
      throw new InputError("notFound");
    await ctx.sockets.recheck({ userId });
    return input;
  }),
});
