import { districtSchema } from "../../lib/districts/schema";
import { InputError } from "../../lib/problems/problem";
import type { Period } from "../../lib/surveillance/series";
import { moveToBin } from "../bin/bin";
import { checked, idSchema, procedure, router } from "../trpc";
import { changeDistricts, checkRoom, districtFields, listDistricts } from "./store";

export const districtRouter = router({
  list: procedure.input(checked({ workspaceId: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "workspace", input.workspaceId);
    const districts = await listDistricts(ctx.db, input.workspaceId);
    const datasets = await ctx.db.dataset.findMany({
      where: input,
      select: { id: true, name: true, calendar: true, updatedAt: true, series: { select: { districtId: true } } },
      orderBy: { updatedAt: "desc" },
    });
    return {
      districts,
      datasets: datasets.map(({ series, ...dataset }) => ({
        ...dataset,
        districtIds: series.map(({ districtId }) => districtId),
      })),
    };
  }),

  get: procedure.input(checked({ id: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "district", input.id);
    const { series, ...district } = await ctx.db.district.findUniqueOrThrow({
      where: input,
      select: {
        ...districtFields,
        series: {
          select: { periods: true, dataset: { select: { id: true, name: true } } },
          orderBy: { dataset: { updatedAt: "desc" } },
        },
      },
    });
    return {
      ...district,
      datasets: series.map(({ dataset, periods }) => ({ ...dataset, periods: periods as unknown as Period[] })),
    };
  }),

  /** Adds a district, or with `id` changes one. */
  save: procedure
    .input(checked({ workspaceId: idSchema, id: idSchema.optional(), ...districtSchema.shape }))
    .mutation(async ({ ctx, input: { id, ...data } }) => {
      const { workspaceId, name } = data;
      await ctx.authorize("edit", "workspace", workspaceId);
      return changeDistricts(ctx, workspaceId, (tx, districts) => {
        if (id && !districts.some((district) => district.id === id)) throw new InputError("notFound");
        if (districts.some((other) => other.id !== id && other.name.toLowerCase() === name.toLowerCase()))
          throw new InputError("duplicate", "name", { name });
        if (id) return tx.district.update({ where: { id }, data, select: { id: true } });
        checkRoom(districts.length + 1);
        return tx.district.create({ data, select: { id: true } });
      });
    }),

  remove: procedure.input(checked({ id: idSchema })).mutation(async ({ ctx, input }) => {
    const { workspaceId } = await ctx.authorize("edit", "district", input.id);
    return moveToBin(ctx, workspaceId, { kind: "district", ...input }, async (tx) => {
      const row = await tx.district.findUnique({ where: input });
      const unused = { series: { none: {} }, estimates: { none: {} }, parameterSets: { none: {} } };
      if (row && (await tx.district.deleteMany({ where: { ...input, ...unused } })).count === 0)
        throw new InputError("districtInUse");
      return row ? { name: row.name, row } : undefined;
    });
  }),
});
