import { InputError } from "../problems/problem";
import type { Scenario } from "./schema";

/** Sets one named field. List items are addressed by id, and null removes an item or an optional field. */
export interface Change {
  path: string;
  value: unknown;
}

export interface NamedScenario {
  name: string;
  scenario: Scenario;
}

type Fields = Record<string, unknown>;

const WHOLE_FIELDS = [
  "description",
  "district",
  "basis",
  "model",
  "modelSource",
  "parameters",
  "initial",
  "horizon",
  "startDate",
  "interventions",
  "seasonality",
  "solver",
  "reported",
];

function withField(fields: Fields, key: string, value: unknown): Fields {
  const entries = Object.entries({ ...fields, [key]: value });
  return Object.fromEntries(entries.filter(([name]) => name !== key || (value !== null && value !== undefined)));
}

function changeList(items: Fields[], { path, value }: Change, key: string, field: string | undefined): Fields[] {
  let index = items.findIndex((item) => item.id === key);
  // Scripts may count instead, as fit files do.
  const counted = index < 0 && /^\d+$/.test(key);
  if (counted && Number(key) < items.length) index = Number(key);
  if (field !== undefined) {
    if (index < 0) throw new InputError("unknownItem", path);
    if (field === "id" || field === "__proto__") throw new InputError("unknownKey", path);
    return items.with(index, withField(items[index]!, field, value));
  }
  if (value === null) return items.filter((_, i) => i !== index);
  if (typeof value !== "object") throw new InputError("wrongType", path, { expected: "object" });
  if (index >= 0) return items.with(index, { ...value, id: items[index]!.id });
  return [...items, counted ? { ...value } : { ...value, id: key }];
}

function applyChange(scenario: Fields, change: Change): Fields {
  const { path, value } = change;
  const [head = "", key, field, ...rest] = path.split(".");
  if (!WHOLE_FIELDS.includes(head) || rest.length > 0 || key === "__proto__") throw new InputError("unknownKey", path);
  if (key === undefined) return withField(scenario, head, value);
  const part = scenario[head];
  if (head === "interventions" || head === "seasonality") {
    const items = part ?? [];
    const isList = Array.isArray(items) && items.every((item) => typeof item === "object" && item !== null);
    if (!isList) throw new InputError("wrongType", head, { expected: "array" });
    return { ...scenario, [head]: changeList(items as Fields[], change, key, field) };
  }
  if (field !== undefined || !["parameters", "initial", "solver"].includes(head))
    throw new InputError("unknownKey", path);
  // JSON writes NaN as null, which must be refused here rather than taken as "use the default".
  const fields =
    head === "solver" ? withField((part ?? {}) as Fields, key, value) : { ...(part as Fields), [key]: value };
  return { ...scenario, [head]: fields };
}

/** Gives a changed copy, without checking the values: the result is trusted only once it has been resolved. */
export function applyChanges(document: NamedScenario, changes: readonly Change[]): NamedScenario {
  let { name } = document;
  let scenario: Fields = document.scenario;
  for (const change of changes) {
    if (change.path === "name") name = change.value as string;
    else scenario = applyChange(scenario, change);
  }
  return { name, scenario: scenario as Scenario };
}
