import { builtinModel } from "../model/builtin";
import { check } from "../problems/check";
import { InputError } from "../problems/problem";
import { adjustmentSchema, changesFor } from "./adjust";
import { applyChanges } from "./changes";
import { resolveScenario } from "./resolve";
import type { Scenario } from "./schema";

export function presetScenario(model: string, presetId: string, population?: number): Scenario {
  const { presets } = builtinModel(model);
  const preset = presets.find(({ id }) => id === presetId);
  if (!preset)
    throw new InputError("unknownPreset", "preset", {
      name: presetId,
      options: presets.map(({ id }) => id).join(", "),
    });
  const adjustments = [
    ...preset.adjustments,
    ...(population === undefined ? [] : [{ kind: "population", value: population }]),
  ];
  let resolved = resolveScenario({ ...preset.scenario, model });
  for (const adjustment of adjustments) {
    const changes = changesFor(resolved, check(adjustmentSchema, adjustment));
    resolved = resolveScenario(applyChanges({ name: "", scenario: resolved.scenario }, changes).scenario);
  }
  return resolved.scenario;
}
