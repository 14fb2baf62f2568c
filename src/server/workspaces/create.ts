import banjarbaru from "../../../examples/banjarbaru-ari.json";
import jakarta from "../../../examples/jakarta-diphtheria.json";
import southKalimantan from "../../../examples/south-kalimantan-districts.json";
import { translate, type Locale, type Text } from "../../lib/language/text";
import { BUILTIN_IDS, builtinModel } from "../../lib/model/builtin";
import { presetScenario } from "../../lib/scenario/presets";
import { resolveScenario } from "../../lib/scenario/resolve";
import { runScenario } from "../../lib/scenario/result";
import type { Transaction } from "../db/database";
import { insertScenario } from "../scenarios/store";

const FEATURED: { name: Text; scenario: unknown }[] = [
  { name: { en: jakarta.name, id: "KLB difteri Jakarta, 2017–18" }, scenario: jakarta },
  { name: { en: banjarbaru.name, id: "ISPA di Kota Banjarbaru" }, scenario: banjarbaru },
];

function examples(locale: Locale): { name: string; scenario: unknown }[] {
  const fromPapers = BUILTIN_IDS.map(builtinModel).flatMap(({ id, compiled, presets }) =>
    presets
      .filter((preset) => preset.adjustments.length === 0)
      .map((preset) => ({
        name: `${translate(compiled.source.name, locale)}: ${translate(preset.label, locale)}`,
        scenario: presetScenario(id, preset.id),
      })),
  );
  return [...FEATURED.map(({ name, scenario }) => ({ name: translate(name, locale), scenario })), ...fromPapers];
}

/** Makes a workspace that holds the examples, named in `locale`. It has no members yet. */
export async function createWorkspace(
  db: Transaction,
  name: string,
  authorId: string,
  locale: Locale,
): Promise<string> {
  const { id: workspaceId } = await db.workspace.create({
    data: { name, districts: { createMany: { data: southKalimantan.districts } } },
  });
  // Lists show the newest first.
  for (const example of examples(locale).reverse()) {
    const resolved = resolveScenario(example.scenario);
    await insertScenario(db, { workspaceId, authorId, name: example.name, resolved, result: runScenario(resolved) });
  }
  return workspaceId;
}
