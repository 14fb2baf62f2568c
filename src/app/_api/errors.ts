import { InputError, type Problem } from "@/lib/problems/problem";

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError) return error.problem;
  const data = (error as { data?: { problem?: Problem; httpStatus?: number } } | undefined)?.data;
  const refused = data?.httpStatus !== undefined && data.httpStatus < 500;
  return data?.problem ?? { code: refused ? "invalid" : "unavailable", path: "", values: {} };
}

/** Whether the same request may well work a moment later. */
export function isPassing({ code }: Problem): boolean {
  return code === "unavailable" || code === "busy" || code === "databaseDown";
}

/** Whether unsent work should go on waiting. It outlasts a session that has ended, until its author signs in again. */
export function mayPassLater(problem: Problem): boolean {
  return isPassing(problem) || problem.code === "signInRequired";
}
