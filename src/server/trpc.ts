import { initTRPC, TRPCError, type TRPC_ERROR_CODE_KEY } from "@trpc/server";
import { z } from "zod";
import { requiredText } from "../lib/language/schema";
import type { Action } from "../lib/policy";
import type { ProblemCode } from "../lib/problems/catalog";
import { check } from "../lib/problems/check";
import { InputError } from "../lib/problems/problem";
import type { Person } from "./access/auth";
import { authorize, type Subject } from "./access/authorize";
import type { Services } from "./services";

export interface Context extends Services {
  identify: () => Promise<Person | undefined>;
}

const STATUS: Partial<Record<ProblemCode, TRPC_ERROR_CODE_KEY>> = {
  signInRequired: "UNAUTHORIZED",
  forbidden: "FORBIDDEN",
  notFound: "NOT_FOUND",
  notAuthor: "FORBIDDEN",
  memberElsewhere: "FORBIDDEN",
  linkExpired: "NOT_FOUND",
  shareEnded: "NOT_FOUND",
  conflict: "CONFLICT",
  busy: "TOO_MANY_REQUESTS",
  databaseDown: "SERVICE_UNAVAILABLE",
};

const t = initTRPC.context<Context>().create({
  isDev: false,
  errorFormatter({ shape, error }) {
    // What went wrong inside is for the log, not for the caller.
    const refusal = error.code === "INTERNAL_SERVER_ERROR" ? new InputError("unavailable") : error.cause;
    const known = refusal instanceof InputError ? refusal : undefined;
    return { ...shape, message: known?.message ?? shape.message, data: { ...shape.data, problem: known?.problem } };
  },
});

export const router = t.router;

function refuse(cause: InputError): never {
  throw new TRPCError({ code: STATUS[cause.problem.code] ?? "BAD_REQUEST", cause });
}

/** For callers who hold a link instead of an account. */
export const openProcedure = t.procedure.use(async ({ ctx, next }) => {
  if (!ctx.link.connected) refuse(new InputError("databaseDown"));
  const result = await next();
  if (result.ok) return result;
  const { cause, code } = result.error;
  if (cause instanceof InputError) refuse(cause);
  if (code === "INTERNAL_SERVER_ERROR" && !(await ctx.link.answers())) refuse(new InputError("databaseDown"));
  return result;
});

/** Authenticates. The procedure then validates, calls `ctx.authorize` and does its work, in that order. */
export const procedure = openProcedure.use(async ({ ctx, next }) => {
  const caller = await ctx.identify();
  if (!caller) throw new InputError("signInRequired");
  return next({
    ctx: {
      person: caller,
      authorize: (action: Action, subject: Subject, id: string) => authorize(ctx.db, caller, action, subject, id),
    },
  });
});

export const idSchema = requiredText(64);
export const uuidSchema = z.guid().toLowerCase();
export const tokenSchema = z.string().max(200);

/** All that members learn of the author of something. */
export const person = { select: { id: true, name: true } } as const;

interface Parser<Schema extends z.ZodType> {
  _input: z.input<Schema>;
  _output: z.output<Schema>;
  parse: (input: unknown) => z.output<Schema>;
}

/** A procedure's input, refused with our own messages rather than zod's. */
export function checked<Shape extends z.ZodRawShape>(shape: Shape): Parser<z.ZodObject<Shape>> {
  const schema = z.object(shape);
  return { parse: (input: unknown) => check(schema, input) } as Parser<z.ZodObject<Shape>>;
}

export function pagingInput(limit: number): {
  cursor: z.ZodOptional<z.ZodNullable<z.ZodString>>;
  limit: z.ZodDefault<z.ZodNumber>;
} {
  return { cursor: idSchema.nullish(), limit: z.number().int().min(1).max(500).default(limit) };
}

/** For a list whose cursor is a number, sent as text. */
export function numberedPaging(limit: number): ReturnType<typeof pagingInput> {
  return {
    ...pagingInput(limit),
    cursor: z
      .string()
      .regex(/^\d{1,9}$/)
      .nullish(),
  };
}
