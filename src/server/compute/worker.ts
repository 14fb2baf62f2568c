import { attempt, type Outcome } from "../../lib/problems/problem";
import { tasks, type Job } from "./tasks";

type Table = Partial<Record<string, (input: never, deadline: number) => unknown>>;

export default async function work({ name, input, milliseconds }: Job): Promise<Outcome<unknown>> {
  // The spreadsheet reader is large, and is loaded only by a thread that needs it.
  const task = (tasks as Table)[name] ?? ((await import("./file-tasks")).fileTasks as Table)[name]!;
  return attempt(() => task(input as never, performance.now() + milliseconds));
}
