import type { Problem } from "@/lib/problems/problem";
import type { Adjustment } from "@/lib/scenario/adjust";
import type { Change } from "@/lib/scenario/changes";
import { isPassing, problemOf } from "../../../_api/errors";
import { uuid } from "../../../_api/uuid";

export type Request = { changes: Change[] } | { adjustment: Adjustment };

export interface Pending {
  editId: string;
  /** The control that made it, where a refusal is shown. */
  field: string;
  request: Request;
  sent: boolean;
  /** Set once the server has committed it. It stays here until the replica has reached that revision. */
  revision?: number;
}

interface Hooks {
  send: (editId: string, request: Request) => Promise<{ revision: number }>;
  committed: (revision: number) => void;
  refused: (field: string, problem: Problem) => void;
  changed: () => void;
}

/** About one frame in two: often enough to look continuous on other screens. */
const SPACING_MILLISECONDS = 30;
const RETRY_MILLISECONDS = 1000;

const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
const shape = (request: Request): string =>
  "changes" in request ? request.changes.map(({ path }) => path).join() : request.adjustment.kind;

/** This window's edits, sent one at a time and in order, and sent again under the same id until answered. */
export class Outbox {
  items: Pending[] = [];
  failing = false;
  private running: Promise<void> | undefined;

  constructor(private readonly hooks: Hooks) {}

  get saving(): boolean {
    return this.items.some(({ revision }) => revision === undefined);
  }

  add(field: string, request: Request): void {
    const last = this.items.at(-1);
    // Of a drag's values that are still waiting, only the last matters.
    if (last && !last.sent && shape(last.request) === shape(request)) this.items.pop();
    this.items.push({ editId: uuid(), field, request, sent: false });
    this.running ??= this.run();
  }

  drop(test: (item: Pending) => boolean): void {
    this.items = this.items.filter((item) => !test(item));
  }

  /** Resolves once the server has answered everything. */
  async flushed(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    for (let item; (item = this.items.find(({ revision }) => revision === undefined));) {
      item.sent = true;
      const spacing = sleep(SPACING_MILLISECONDS);
      this.failing = !(await this.deliver(item));
      this.hooks.changed();
      await (this.failing ? sleep(RETRY_MILLISECONDS) : spacing);
    }
    this.failing = false;
    this.running = undefined;
    this.hooks.changed();
  }

  private async deliver(item: Pending): Promise<boolean> {
    try {
      item.revision = (await this.hooks.send(item.editId, item.request)).revision;
      this.hooks.committed(item.revision);
    } catch (error) {
      const problem = problemOf(error);
      if (isPassing(problem)) return false;
      this.drop((other) => other === item);
      this.hooks.refused(item.field, problem);
    }
    return true;
  }
}
