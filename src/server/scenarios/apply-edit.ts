import { isDeepStrictEqual } from "node:util";
import { nameSchema } from "../../lib/language/schema";
import { check } from "../../lib/problems/check";
import { applyChanges, type Change, type NamedScenario } from "../../lib/scenario/changes";
import { resolveScenario, type Resolved } from "../../lib/scenario/resolve";

export interface Applied {
  document: NamedScenario;
  resolved: Resolved;
  /** Exactly what leads from the old document to the new one. */
  changes: Change[];
}

/** Checks an edit against the whole scenario. */
export function applyEdit(before: NamedScenario, requested: readonly Change[]): Applied {
  const raw = applyChanges(before, requested);
  const name = check(nameSchema, raw.name, "name");
  const resolved = resolveScenario(raw.scenario);
  const document = { name, scenario: JSON.parse(JSON.stringify(resolved.scenario)) as NamedScenario["scenario"] };

  // Checking fills in defaults and ids. Sending those along lets every peer follow by replaying the changes alone.
  const sent: Record<string, unknown> = { ...raw.scenario, name: raw.name };
  const stored: Record<string, unknown> = { ...document.scenario, name };
  const filledIn = Object.keys({ ...sent, ...stored }).filter((path) => !isDeepStrictEqual(sent[path], stored[path]));
  return {
    document,
    resolved,
    changes: [...requested, ...filledIn.map((path) => ({ path, value: stored[path] ?? null }))],
  };
}
