import { checked, idSchema, procedure, router } from "../trpc";

export const workspaceRouter = router({
  members: procedure.input(checked({ workspaceId: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "workspace", input.workspaceId);
    const memberships = await ctx.db.membership.findMany({
      where: input,
      include: { user: true },
      orderBy: { createdAt: "asc" },
    });
    return memberships.map(({ user: { id, name, email }, role }) => ({ id, name, email, role }));
  }),
});
