import { z } from "zod";
import { resolveScenario } from "../../lib/scenario/resolve";
import type { Scenario } from "../../lib/scenario/schema";
import type { Period } from "../../lib/surveillance/series";
import { districtFields } from "../districts/store";
import { listEstimates } from "../estimates/listing";
import { modelKeyOf } from "../models/lookup";
import { readScenario } from "../scenarios/store";
import { checked, idSchema, procedure, router } from "../trpc";

const date = z.iso.date().nullish();
const viewSchema = z.object({
  datasetId: idSchema.nullish(),
  modelKey: idSchema.nullish(),
  scenarioId: idSchema.nullish(),
  from: date,
  to: date,
});
type View = z.output<typeof viewSchema>;

export const comparisonRouter = router({
  /** What the workspace is comparing, with each district's counts and its newest fit. */
  get: procedure.input(checked({ workspaceId: idSchema })).query(async ({ ctx, input: { workspaceId } }) => {
    await ctx.authorize("read", "workspace", workspaceId);
    const { db } = ctx;
    const view = (await db.workspace.findUniqueOrThrow({ where: { id: workspaceId } })).comparison as View;
    const datasets = await db.dataset.findMany({
      where: { workspaceId },
      select: { id: true, name: true },
      orderBy: { updatedAt: "desc" },
    });
    const datasetId = (datasets.find(({ id }) => id === view.datasetId) ?? datasets[0])?.id ?? "";
    const modelKey =
      view.modelKey ??
      (await db.estimate.findFirst({ where: { datasetId }, select: { modelKey: true }, orderBy: { id: "desc" } }))
        ?.modelKey ??
      null;

    const series = await db.caseSeries.findMany({
      where: { datasetId },
      select: { periods: true, district: { select: districtFields } },
    });
    const newest = await db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT ON ("districtId", status = 'done') id FROM "Estimate"
      WHERE "datasetId" = ${datasetId} AND "modelKey" = ${modelKey} AND status <> 'cancelled'
      ORDER BY "districtId", status = 'done', id DESC`;
    const estimates = await listEstimates(db, { id: { in: newest.map(({ id }) => id) } });
    const rows = series.map(({ district, periods }) => {
      const own = estimates.filter(({ districtId }) => districtId === district.id);
      const done = own.find(({ card }) => card);
      // A fit that is under way, or has failed, shows beside the last one that finished.
      return {
        ...district,
        periods: periods as unknown as Period[],
        fit: done ? { ...done.card!, id: done.id } : null,
        latest: own[0] ? { ...own[0], card: null } : null,
      };
    });
    return { view: { ...view, datasetId, modelKey }, datasets, rows };
  }),

  /** Changes the named choices for everyone. */
  choose: procedure
    .input(checked({ workspaceId: idSchema, view: viewSchema }))
    .mutation(async ({ ctx, input: { workspaceId, view } }) => {
      await ctx.authorize("edit", "workspace", workspaceId);
      await ctx.db
        .$executeRaw`UPDATE "Workspace" SET comparison = comparison || ${JSON.stringify(view)}::jsonb WHERE id = ${workspaceId}`;
      ctx.rooms.toWorkspace(workspaceId);
      return view;
    }),

  shapes: procedure.input(checked({ workspaceId: idSchema })).query(async ({ ctx, input }) => {
    await ctx.authorize("read", "workspace", input.workspaceId);
    return ctx.db.$queryRaw<
      { id: string; shape: number[][][][] }[]
    >`SELECT id, shape FROM "District" WHERE "workspaceId" = ${input.workspaceId} AND shape IS NOT NULL`;
  }),

  /** A scenario, run with each district's newest parameter set for its model. */
  runAcross: procedure.input(checked({ scenarioId: idSchema })).query(async ({ ctx, input }) => {
    const { workspaceId } = await ctx.authorize("read", "scenario", input.scenarioId);
    const { scenario } = await readScenario(ctx.db, input.scenarioId);
    const sets = await ctx.db.parameterSet.findMany({
      where: { modelKey: modelKeyOf(scenario), district: { workspaceId } },
      select: { name: true, document: true, district: { select: { id: true, name: true } } },
      distinct: "districtId",
      orderBy: { id: "desc" },
    });
    const runs = await ctx.compute.run("analysis", "acrossDistricts", {
      scenario,
      sets: sets.map(({ document }) => document as Scenario),
    });
    const timeline = { unit: resolveScenario(scenario).info.timeUnit, startDate: scenario.startDate };
    return {
      timeline,
      rows: sets
        .map(({ name, district }, i) => ({ ...district, set: name, run: runs[i]! }))
        .sort((a, b) => a.name.localeCompare(b.name)),
    };
  }),
});
