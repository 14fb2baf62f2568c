import { z } from "zod";
import { accountSchema } from "../../lib/accounts";
import { nameSchema } from "../../lib/language/schema";
import { LOCALES } from "../../lib/language/text";
import { ROLES } from "../../lib/policy";
import { checked, idSchema, openProcedure, procedure, router } from "../trpc";
import { acceptInvitation, findInvitation } from "./invitations";
import { issueLink } from "./links";

const token = z.string().max(200);

export const accountRouter = router({
  me: procedure.query(async ({ ctx }) => {
    const { memberships, ...user } = await ctx.db.user.findUniqueOrThrow({
      where: { id: ctx.person.id },
      select: {
        id: true,
        name: true,
        email: true,
        memberships: { include: { workspace: true }, orderBy: { createdAt: "asc" } },
      },
    });
    return { ...user, workspaces: memberships.map(({ workspace: { id, name }, role }) => ({ id, name, role })) };
  }),
});

export const invitationRouter = router({
  create: procedure
    .input(checked({ workspaceId: idSchema, role: z.enum(ROLES).default("editor") }))
    .mutation(async ({ ctx, input }) => {
      await ctx.authorize("manage", "workspace", input.workspaceId);
      return issueLink(ctx.db, { kind: "member", ...input });
    }),

  // A mutation, so that the token travels in a body and stays out of proxies' logs.
  peek: openProcedure.input(checked({ token })).mutation(async ({ ctx, input }) => {
    const { kind, role, workspaceId, userId } = await findInvitation(ctx.db, input.token);
    const workspace = workspaceId ? await ctx.db.workspace.findUnique({ where: { id: workspaceId } }) : null;
    const user = userId
      ? await ctx.db.user.findUnique({ where: { id: userId }, select: { name: true, email: true } })
      : null;
    return { kind, role, workspaceName: workspace?.name, user, signedInAs: (await ctx.identify())?.name };
  }),

  accept: openProcedure
    .input(
      checked({
        token,
        account: accountSchema.optional(),
        workspaceName: nameSchema.optional(),
        locale: z.enum(LOCALES).default("en"),
      }),
    )
    .mutation(async ({ ctx, input }) => acceptInvitation(ctx.db, input, await ctx.identify())),
});
