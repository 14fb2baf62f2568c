import { z } from "zod";
import { localisedText } from "../../language/schema";
import { check } from "../../problems/check";
import { InputError } from "../../problems/problem";
import { compileModel, type CompiledModel } from "../compile";
import { modelSchema } from "../schema";
import ariSeird from "./ari-seird.json";
import diarrhoeaHolling from "./diarrhoea-holling.json";
import diarrhoeaTreatment from "./diarrhoea-treatment.json";
import diarrhoeaTwoAge from "./diarrhoea-two-age.json";
import diphtheriaSiqr from "./diphtheria-siqr.json";
import sir from "./sir.json";

const FILES = [diarrhoeaTreatment, diarrhoeaHolling, diarrhoeaTwoAge, diphtheriaSiqr, ariSeird, sir];

const presetSchema = z.strictObject({
  id: z.string(),
  label: localisedText(200),
  /** A scenario without its model. */
  scenario: z.looseObject({ basis: z.enum(["paper", "illustrative"]) }),
  /** Applied in order, so that a district preset can name its R0 and population rather than numbers derived from them. */
  adjustments: z.array(z.unknown()).default([]),
  /** The preset that the paper draws this one against. */
  compareWith: z.string().optional(),
});
export type Preset = z.output<typeof presetSchema>;

const fileSchema = z.strictObject({ id: z.string(), model: modelSchema, presets: z.array(presetSchema) });

export interface BuiltinModel {
  id: string;
  compiled: CompiledModel;
  presets: Preset[];
}

export const BUILTIN_IDS = FILES.map((file) => file.id);
const loaded = new Map<string, BuiltinModel>();

export function builtinModel(id: string): BuiltinModel {
  if (!loaded.has(id)) {
    const file = FILES.find((candidate) => candidate.id === id);
    if (!file) throw new InputError("unknownModel", "model", { name: id, options: BUILTIN_IDS.join(", ") });
    const { model, presets } = check(fileSchema, file);
    loaded.set(id, { id, compiled: compileModel(model), presets });
  }
  return loaded.get(id)!;
}
