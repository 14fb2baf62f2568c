import { randomUUID } from "node:crypto";
import type { Text } from "../../lib/language/text";
import type { Change, NamedScenario } from "../../lib/scenario/changes";
import type { Resolved } from "../../lib/scenario/resolve";
import type { RunResult, Summary } from "../../lib/scenario/result";
import type { Scenario } from "../../lib/scenario/schema";
import { asJson, type Transaction } from "../db/database";

/** What a list shows of a scenario or a run. */
export interface Card extends Summary {
  modelName: Text;
  basis: Scenario["basis"];
  r0: number | null;
}

export function cardOf({ info, scenario }: Resolved, { r0, summary }: RunResult): Card {
  return { modelName: info.name, basis: scenario.basis, r0, ...summary };
}

export interface StoredScenario extends NamedScenario {
  id: string;
  workspaceId: string;
  revision: number;
  archived: boolean;
}

export async function readScenario(db: Transaction, id: string): Promise<StoredScenario> {
  const [row] = await db.$queryRaw<StoredScenario[]>`
    SELECT id, "workspaceId", name, revision, document AS scenario, "archivedAt" IS NOT NULL AS archived
    FROM "Scenario" WHERE id = ${id}`;
  return row!;
}

interface NewScenario {
  workspaceId: string;
  authorId: string;
  name: string;
  resolved: Resolved;
  result: RunResult;
}

export function insertScenario(db: Transaction, input: NewScenario): Promise<{ id: string; revision: number }> {
  const { workspaceId, authorId, name, resolved, result } = input;
  const document = { ...resolved.scenario, name: undefined };
  const fields = Object.entries({ ...document, name }).filter(([path]) => path !== "formatVersion");
  const changes = fields.map(([path, value]) => ({ path, value }));
  return db.scenario.create({
    data: {
      workspaceId,
      name,
      document: asJson(document),
      card: asJson(cardOf(resolved, result)),
      edits: { create: { revision: 1, editId: randomUUID(), authorId, changes: asJson(changes) } },
    },
    select: { id: true, revision: true },
  });
}

export interface StoredEdit {
  revision: number;
  editId: string;
  authorId: string;
  changes: Change[];
}

export function findEdits(db: Transaction, scenarioId: string, editIds: string[]): Promise<StoredEdit[]> {
  return db.$queryRaw`
    SELECT revision, "editId", "authorId", changes FROM "Edit" WHERE "scenarioId" = ${scenarioId} AND "editId" = ANY(${editIds})`;
}

/**
 * Stores edits and the state they lead to in one statement, under the scenario's row lock. False, with nothing
 * written, if the scenario is no longer as `base` has it.
 */
export async function commitEdits(
  db: Transaction,
  base: StoredScenario,
  next: NamedScenario,
  card: Card,
  edits: StoredEdit[],
): Promise<boolean> {
  const written = await db.$executeRaw`
    WITH advanced AS (
      UPDATE "Scenario"
      SET name = ${next.name}, document = ${JSON.stringify(next.scenario)}::json, card = ${JSON.stringify(card)}::json,
        revision = ${edits.at(-1)!.revision}, "updatedAt" = now()
      WHERE id = ${base.id} AND revision = ${base.revision} AND "archivedAt" IS NULL
      RETURNING id
    )
    INSERT INTO "Edit" ("scenarioId", revision, "editId", "authorId", changes)
    SELECT advanced.id, edit.revision, edit."editId", edit."authorId", edit.changes::json
    FROM advanced, json_to_recordset(${JSON.stringify(edits.map((edit) => ({ ...edit, changes: JSON.stringify(edit.changes) })))}::json)
      AS edit(revision int, "editId" text, "authorId" text, changes text)`;
  return written > 0;
}
