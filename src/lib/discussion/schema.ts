import { z } from "zod";
import { requiredText } from "../language/schema";
import { MAX_COMMENT_LENGTH } from "./limits";

export const bodySchema = requiredText(MAX_COMMENT_LENGTH);

/** What a thread is about. `curve` is a compartment's id, "#new" for new cases or "#sick"; `time` is in model units. */
export const pinSchema = z.union([
  z.strictObject({ parameter: requiredText(40) }),
  z.strictObject({ curve: requiredText(40), time: z.number().int().min(0) }),
]);
export type Pin = z.output<typeof pinSchema>;
