import { z } from "zod";
import { nameSchema } from "./language/schema";

export const emailSchema = z.string().trim().toLowerCase().max(254).pipe(z.email());

export const accountSchema = z.object({ name: nameSchema, email: emailSchema, password: z.string().min(8).max(128) });
export type NewAccount = z.output<typeof accountSchema>;
