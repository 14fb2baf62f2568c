import { z } from "zod";
import { accountSchema, emailSchema } from "../../lib/accounts";
import { nameSchema } from "../../lib/language/schema";
import { LOCALES } from "../../lib/language/text";
import { ROLES } from "../../lib/policy";
import { InputError } from "../../lib/problems/problem";
import { recordActivity } from "../activity/record";
import { checked, idSchema, openProcedure, procedure, router, tokenSchema } from "../trpc";
import { acceptInvitation, findInvitation } from "./invitations";
import { issueLink } from "./links";
import { mailPasswordLink } from "./passwords";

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

  rename: procedure.input(checked({ name: nameSchema })).mutation(async ({ ctx, input }) => {
    await ctx.db.user.update({ where: { id: ctx.person.id }, data: input });
    return input;
  }),

  /** Answers alike, and as fast, whether or not the address has an account. */
  forgotPassword: openProcedure
    .input(checked({ email: emailSchema, locale: z.enum(LOCALES).default("en") }))
    .mutation(({ ctx, input }) => {
      if (!ctx.mail) throw new InputError("noMail");
      mailPasswordLink(ctx, input.email, input.locale).catch((error: unknown) =>
        ctx.log.error({ cause: (error as Error).message }, "could not send a password link"),
      );
      return {};
    }),
});

export const invitationRouter = router({
  create: procedure
    .input(
      checked({
        workspaceId: idSchema,
        role: z.enum(ROLES).default("editor"),
        days: z.number().positive().max(30).default(7),
      }),
    )
    .mutation(async ({ ctx, input: { days, ...input } }) => {
      await ctx.authorize("manage", "workspace", input.workspaceId);
      return issueLink(ctx.db, { kind: "member", issuerId: ctx.person.id, ...input }, 24 * days);
    }),

  /** Those that still work. */
  list: procedure.input(checked({ workspaceId: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("manage", "workspace", input.workspaceId);
    return ctx.db.invitation.findMany({
      where: { ...input, usedAt: null, expiresAt: { gt: new Date() } },
      select: { id: true, role: true, createdAt: true, expiresAt: true },
      orderBy: { id: "desc" },
    });
  }),

  revoke: procedure.input(checked({ id: idSchema })).mutation(async ({ ctx, input }) => {
    await ctx.authorize("manage", "invitation", input.id);
    await ctx.db.invitation.deleteMany({ where: input });
    return input;
  }),

  // A mutation, so that the token travels in a body and stays out of proxies' logs.
  peek: openProcedure.input(checked({ token: tokenSchema })).mutation(async ({ ctx, input }) => {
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
        token: tokenSchema,
        account: accountSchema.optional(),
        workspaceName: nameSchema.optional(),
        locale: z.enum(LOCALES).default("en"),
      }),
    )
    .mutation(async ({ ctx, input }) => {
      const { userId, workspaceId } = await acceptInvitation(ctx.db, input, await ctx.identify());
      await ctx.sockets.recheck({ userId });
      if (workspaceId)
        await recordActivity({ ...ctx, person: { id: userId } }, workspaceId, "joined", { id: userId, name: "" });
      return { workspaceId };
    }),
});
