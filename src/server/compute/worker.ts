import { attempt, type Outcome } from "../../lib/problems/problem";
import { tasks, type Job } from "./tasks";

export default function work({ name, input, milliseconds }: Job): Outcome<unknown> {
  return attempt(() => tasks[name](input as never, performance.now() + milliseconds));
}
