import { InputError } from "../../lib/problems/problem";
import type { Change } from "../../lib/scenario/changes";
import { differences } from "../../lib/scenario/differences";
import type { RunResult } from "../../lib/scenario/result";
import type { Compute } from "../compute/pool";
import type { Db } from "../db/database";
import { StepRecorder } from "../history/steps";
import type { Feed } from "../realtime/feed";
import type { Rooms } from "../realtime/rooms";
import { applyEdit, type Applied } from "./apply-edit";
import { commitEdits, readBase, SNAPSHOT_INTERVAL, type Base, type Commit } from "./edit-log";
import { planEdit, type EditRequest } from "./requests";
import { cardOf } from "./store";
import type { Turns } from "./turns";

export interface Receipt {
  revision: number;
  changes: Change[];
  kept?: string[];
}

interface Waiting {
  request: EditRequest;
  resolve: (receipt: Receipt) => void;
  reject: (error: unknown) => void;
}

const MAX_WAITING = 2000;
const MAX_BATCH = 100;

/** Undoing reads the stored history, so it can only be the first of a batch. */
function takeBatch(queue: Waiting[]): Waiting[] {
  const end = queue.findIndex(({ request }, index) => index === MAX_BATCH || (index > 0 && "reverse" in request));
  return queue.splice(0, end < 0 ? queue.length : end);
}

/**
 * Puts each scenario's edits in order. All that are waiting are checked one by one, simulated once and committed
 * together, so a busy room makes larger batches instead of a backlog. Simulating comes before committing, so that
 * an edit that makes the model blow up is refused like any other bad value.
 */
export class EditQueue {
  private readonly queues = new Map<string, Waiting[]>();

  constructor(
    private readonly db: Db,
    private readonly compute: Compute,
    private readonly rooms: Rooms,
    private readonly feed: Feed,
    private readonly turns: Turns,
  ) {}

  submit(scenarioId: string, request: EditRequest): Promise<Receipt> {
    return new Promise((resolve, reject) => {
      const queue = this.queues.get(scenarioId);
      if (!queue) void this.drain(scenarioId, [{ request, resolve, reject }]);
      else if (queue.length < MAX_WAITING) queue.push({ request, resolve, reject });
      else reject(new InputError("busy"));
    });
  }

  private async drain(id: string, queue: Waiting[]): Promise<void> {
    this.queues.set(id, queue);
    while (queue.length > 0) await this.settle(id, takeBatch(queue));
    this.queues.delete(id);
  }

  private async settle(id: string, batch: Waiting[]): Promise<void> {
    try {
      // Another server may have moved the scenario on meanwhile; the batch is then checked again.
      await this.turns.take(id, () => this.commit(id, batch));
    } catch (error) {
      if (batch.length === 1 || !(error instanceof InputError)) return batch.forEach(({ reject }) => reject(error));
      // Halving finds the edit at fault and lets the others through, in order.
      await this.settle(id, batch.slice(0, batch.length >> 1));
      await this.settle(id, batch.slice(batch.length >> 1));
    }
  }

  private async commit(id: string, batch: Waiting[]): Promise<boolean> {
    const { db, compute } = this;
    const requests = batch.map(({ request }) => request);
    const editIds = requests.map(({ editId }) => editId);
    const base = await readBase(db, id, editIds, [...new Set(requests.map(({ authorId }) => authorId))]);
    const receipts = new Map<string, Receipt>(
      base.known.map(({ editId, revision, changes }) => [editId, { revision, changes }]),
    );
    const recorder = new StepRecorder(base.steps);
    const edits: Commit["edits"] = [];
    let applied: Applied | undefined;
    for (const request of requests) {
      const { editId, authorId, gesture } = request;
      if (receipts.has(editId)) continue;
      if (base.deleted || base.archived) throw new InputError(base.deleted ? "notFound" : "archived");
      const before = applied?.document ?? base;
      const { kind, reverses, kept, changes: asked } = await planEdit({ db, compute }, id, before, request);
      applied = applyEdit(before, asked);
      const { document, changes } = applied;
      const revision = base.revision + edits.length + 1;
      if (reverses) recorder.markUndone(reverses);
      recorder.record({
        revision,
        kind,
        authorId,
        gesture,
        changes: asked,
        differences: differences(before, document),
      });
      edits.push({
        revision,
        editId,
        authorId,
        changes,
        ...(revision % SNAPSHOT_INTERVAL === 0 && { snapshot: document }),
      });
      receipts.set(editId, { revision, changes, kept });
    }

    let announce: (() => void) | undefined;
    if (applied) {
      const result = await this.simulate(applied);
      const { steps, arrivals } = recorder;
      const commit = { document: applied.document, card: cardOf(applied.resolved, result), edits, steps, arrivals };
      if (!(await commitEdits(db, base, commit))) return false;
      announce = () => this.announce(base, commit, result);
    }
    for (const { request, resolve } of batch) resolve(receipts.get(request.editId)!);
    announce?.();
    return true;
  }

  private async simulate({ document, changes }: Applied): Promise<RunResult> {
    try {
      return await this.compute.simulate(document.scenario);
    } catch (error) {
      // The scenario ran before this change, so the changed field is the one to name.
      if (!(error instanceof InputError) || changes.length !== 1 || changes[0]!.path === "model") throw error;
      throw InputError.from({ ...error.problem, path: changes[0]!.path });
    }
  }

  private announce({ id, workspaceId, name }: Base, { document, edits, arrivals }: Commit, result: RunResult): void {
    this.feed.committed(id, edits, result);
    if (document.name !== name || arrivals.length > 0) this.rooms.toWorkspace(workspaceId);
  }
}
