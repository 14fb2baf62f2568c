import { z } from "zod";
import { BUILTIN_IDS, builtinModel } from "../../lib/model/builtin";
import { checked, idSchema, procedure, router } from "../trpc";

export const modelRouter = router({
  builtIn: procedure.query(() =>
    BUILTIN_IDS.map(builtinModel).map(({ id, compiled: { source }, presets }) => ({
      id,
      name: source.name,
      description: source.description,
      presets: presets.map(({ id, label, adjustments }) => ({ id, label, district: adjustments.length > 0 })),
    })),
  ),

  preset: procedure
    .input(checked({ model: idSchema, preset: idSchema, population: z.number().positive().max(1e12).optional() }))
    .query(({ ctx, input }) => ctx.compute.inBackground("preset", input)),
});
