import { InputError, type Problem } from "@/lib/problems/problem";

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError) return error.problem;
  const data = (error as { data?: { problem?: Problem; httpStatus?: number } } | undefined)?.data;
  const refused = data?.httpStatus !== undefined && data.httpStatus < 500;
  return data?.problem ?? { code: refused ? "invalid" : "unavailable", path: "", values: {} };
}

/** Whether the same request may well work a moment later. */
export function isPassing({ code }: Problem): boolean {
  return code === "unavailable" || code === "busy";
}
