import { z } from "zod";
import type { Text } from "./text";

// Postgres cannot store NUL or half of a surrogate pair, and other control characters would reach terminals.
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}]/u;

export function plainText(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .refine((text) => !UNPRINTABLE.test(text), { params: { code: "unprintable" } });
}

export function requiredText(maxLength: number): z.ZodString {
  return plainText(maxLength).trim().min(1);
}

export function localisedText(maxLength: number): z.ZodType<Text, Text> {
  const text = plainText(maxLength);
  return z.union([text, z.strictObject({ en: text, id: text })]);
}

export const nameSchema = requiredText(200);
