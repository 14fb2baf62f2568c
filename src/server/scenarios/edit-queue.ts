import { InputError } from "../../lib/problems/problem";
import type { Adjustment } from "../../lib/scenario/adjust";
import type { Change } from "../../lib/scenario/changes";
import type { RunResult } from "../../lib/scenario/result";
import type { Compute } from "../compute/pool";
import type { Db } from "../db/database";
import type { Rooms } from "../realtime/rooms";
import { applyEdit, type Applied } from "./apply-edit";
import { cardOf, commitEdits, findEdits, readScenario, type StoredEdit, type StoredScenario } from "./store";

export type EditRequest = { editId: string; authorId: string } & ({ changes: Change[] } | { adjustment: Adjustment });

export interface Receipt {
  revision: number;
  changes: Change[];
}

interface Waiting {
  request: EditRequest;
  resolve: (receipt: Receipt) => void;
  reject: (error: unknown) => void;
}

const MAX_WAITING = 2000;
const MAX_BATCH = 100;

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
    while (queue.length > 0) await this.settle(id, queue.splice(0, MAX_BATCH));
    this.queues.delete(id);
  }

  private async settle(id: string, batch: Waiting[]): Promise<void> {
    try {
      // Another server may have moved the scenario on meanwhile; the batch is then checked again.
      while (!(await this.commit(id, batch)));
    } catch (error) {
      if (batch.length === 1 || !(error instanceof InputError)) return batch.forEach(({ reject }) => reject(error));
      // Halving finds the edit at fault and lets the others through, in order.
      await this.settle(id, batch.slice(0, batch.length >> 1));
      await this.settle(id, batch.slice(batch.length >> 1));
    }
  }

  private async commit(id: string, batch: Waiting[]): Promise<boolean> {
    // In this order: an edit that commits between the two reads then fails our revision check instead of repeating.
    const base = await readScenario(this.db, id);
    const known = await findEdits(
      this.db,
      id,
      batch.map(({ request }) => request.editId),
    );
    const fresh: StoredEdit[] = [];
    let applied: Applied | undefined;
    const receipts: StoredEdit[] = [];
    for (const { request } of batch) {
      const { editId, authorId } = request;
      let edit = [...known, ...fresh].find((other) => other.editId === editId);
      if (!edit) {
        if (base.archived) throw new InputError("archived");
        const before = applied?.document ?? base;
        const changes =
          "changes" in request
            ? request.changes
            : await this.compute.run("slow", "adjust", { scenario: before.scenario, adjustment: request.adjustment });
        applied = applyEdit(before, changes);
        edit = { revision: base.revision + fresh.length + 1, editId, authorId, changes: applied.changes };
        fresh.push(edit);
      }
      receipts.push(edit);
    }

    const result = applied && (await this.simulate(applied));
    if (applied && !(await commitEdits(this.db, base, applied.document, cardOf(applied.resolved, result!), fresh)))
      return false;
    batch.forEach(({ resolve }, i) => resolve({ revision: receipts[i]!.revision, changes: receipts[i]!.changes }));
    if (applied) this.announce(base, applied, fresh, result!);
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

  private announce(base: StoredScenario, { document }: Applied, edits: StoredEdit[], result: RunResult): void {
    const { id, workspaceId } = base;
    for (const edit of edits) this.rooms.toScenario(id, "scenario:edited", { id, ...edit });
    this.rooms.publishRun({ id, revision: edits.at(-1)!.revision, ...result });
    if (document.name !== base.name) this.rooms.toWorkspace(workspaceId);
  }
}
