import { checkRange } from "../../lib/problems/problem";
import { applyChanges, type Change, type NamedScenario } from "../../lib/scenario/changes";
import type { Db, Transaction } from "../db/database";
import { prepared } from "../db/prepared";
import type { Step } from "../history/steps";
import type { Card, StoredScenario } from "./store";

export interface StoredEdit {
  revision: number;
  editId: string;
  authorId: string;
  changes: Change[];
}

/** The whole state is kept with every edit whose revision is a multiple of this. */
export const SNAPSHOT_INTERVAL = 500;

/** All that a batch of edits is checked against, as of one moment. */
export interface Base extends StoredScenario {
  deleted: boolean;
  /** Those of the batch that have been committed before. */
  known: StoredEdit[];
  /** Each author's latest step. */
  steps: Step[];
}

/** An array is given through a subquery, since Postgres would plan the statement anew for each length that it saw. */
export async function readBase(db: Db, id: string, editIds: string[], authorIds: string[]): Promise<Base> {
  const [row] = await prepared<Base>(db)`
    SELECT id, "workspaceId", name, revision, document AS scenario, "archivedAt" IS NOT NULL AS archived, "parentId",
      "deletedAt" IS NOT NULL AS deleted,
      (SELECT coalesce(json_agg(e), '[]') FROM unnest((SELECT ${editIds}::text[])) sent, LATERAL (
        SELECT revision, "editId", "authorId", changes FROM "Edit" WHERE "scenarioId" = ${id} AND "editId" = sent LIMIT 1
      ) e) AS known,
      (SELECT coalesce(json_agg(s), '[]') FROM unnest((SELECT ${authorIds}::text[])) author, LATERAL (
        SELECT revision, "lastRevision", kind, "authorId", gesture, differences, undone,
          extract(epoch FROM now() - "updatedAt") AS "idleSeconds"
        FROM "Step" WHERE "scenarioId" = ${id} AND "authorId" = author ORDER BY revision DESC LIMIT 1
      ) s) AS steps
    FROM "Scenario" WHERE id = ${id}`;
  return row!;
}

export interface Commit {
  document: NamedScenario;
  card: Card;
  edits: (StoredEdit & { snapshot?: NamedScenario })[];
  steps: Step[];
  /** Those who come back to the scenario with this batch, which the workspace's feed tells of. */
  arrivals: string[];
}

/** Nested JSON goes as text, so that Postgres keeps the order of its keys. */
function asRows<Row extends object>(rows: Row[], ...nested: (keyof Row)[]): string {
  return JSON.stringify(
    rows.map((row) => ({ ...row, ...Object.fromEntries(nested.map((key) => [key, JSON.stringify(row[key])])) })),
  );
}

/**
 * Stores edits, their history and the state they lead to in one statement, under the scenario's row lock. False, with
 * nothing written, if the scenario is no longer as `base` has it.
 */
export async function commitEdits(db: Db, base: Base, commit: Commit): Promise<boolean> {
  const { document, card, edits, steps, arrivals } = commit;
  const written = await prepared(db)`
    WITH advanced AS (
      UPDATE "Scenario"
      SET name = ${document.name}, document = ${JSON.stringify(document.scenario)}::json,
        card = ${JSON.stringify(card)}::json, revision = ${edits.at(-1)!.revision}, "updatedAt" = now()
      WHERE id = ${base.id} AND revision = ${base.revision} AND "archivedAt" IS NULL AND "deletedAt" IS NULL
      RETURNING id, "workspaceId", name
    ), history AS (
      INSERT INTO "Step" ("scenarioId", revision, "lastRevision", kind, "authorId", gesture, differences, undone)
      SELECT id, revision, "lastRevision", kind, "authorId", gesture, differences::json, undone
      FROM advanced, json_to_recordset(${asRows(steps, "differences")}::json)
        AS (revision int, "lastRevision" int, kind "StepKind", "authorId" text, gesture text, differences text, undone boolean)
      ON CONFLICT ("scenarioId", revision) DO UPDATE
      SET "lastRevision" = excluded."lastRevision", differences = excluded.differences, undone = excluded.undone,
        "updatedAt" = CASE WHEN "Step"."lastRevision" < excluded."lastRevision" THEN now() ELSE "Step"."updatedAt" END
    ), feed AS (
      INSERT INTO "Activity" ("workspaceId", "actorId", kind, "subjectId", name)
      SELECT "workspaceId", actor, 'edited', id, to_json(name) FROM advanced, unnest((SELECT ${arrivals}::text[])) actor
    )
    INSERT INTO "Edit" ("scenarioId", revision, "editId", "authorId", changes, snapshot)
    SELECT id, revision, "editId", "authorId", changes::json, snapshot::json
    FROM advanced, json_to_recordset(${asRows(edits, "changes", "snapshot")}::json)
      AS (revision int, "editId" text, "authorId" text, changes text, snapshot text)
    RETURNING revision`;
  return written.length > 0;
}

/** A room that is further behind is left a gap, on which browsers fetch the scenario whole. */
const MAX_REPLAYED = 500;

type Since = Pick<StoredScenario, "revision" | "scenario"> & { edits: StoredEdit[] };

/** The present state, and the edits that led to it from an earlier revision. */
export async function readSince(db: Db, id: string, revision: number): Promise<Since> {
  const [row] = await prepared<Since>(db)`
    SELECT revision, document AS scenario, (SELECT coalesce(json_agg(e ORDER BY revision), '[]') FROM (
      SELECT revision, "editId", "authorId", changes FROM "Edit"
      WHERE "scenarioId" = s.id AND revision > greatest(${revision}::int, s.revision - ${MAX_REPLAYED}::int)
    ) e) AS edits
    FROM "Scenario" s WHERE id = ${id}`;
  return row!;
}

/** A scenario as it was at one of its revisions. */
export async function stateAt(db: Transaction, current: StoredScenario, revision: number): Promise<NamedScenario> {
  if (checkRange(revision, "revision", 1, current.revision) === current.revision)
    return { name: current.name, scenario: current.scenario };
  const edits = await db.$queryRaw<{ changes: Change[]; snapshot: NamedScenario | null }[]>`
    SELECT changes, snapshot FROM "Edit"
    WHERE "scenarioId" = ${current.id} AND revision <= ${revision} AND revision >= coalesce((
      SELECT max(revision) FROM "Edit" WHERE "scenarioId" = ${current.id} AND revision <= ${revision} AND snapshot IS NOT NULL
    ), 1)
    ORDER BY revision`;
  const blank = { name: "", scenario: { formatVersion: 1 } } as NamedScenario;
  return edits.reduce((state, { changes, snapshot }) => snapshot ?? applyChanges(state, changes), blank);
}
