import { InputError } from "../../lib/problems/problem";
import type { Person } from "../access/auth";
import { recordActivity } from "../activity/record";
import { recountComments } from "../comments/store";
import { asJson, type Transaction } from "../db/database";
import type { BinItem, BinKind, Prisma } from "../db/generated/client";
import { changeDistricts, checkRoom } from "../districts/store";
import type { Services } from "../services";

type Actor = Services & { person: Person };

export interface Binned {
  name: string;
  /** Of something that has left its table. */
  row?: object;
  /** The scenario whose open screens show it. */
  scenarioId?: string;
}

async function announce(ctx: Actor, kind: BinKind, { scenarioId }: Binned): Promise<void> {
  if (!scenarioId) return;
  ctx.rooms.toScenario(scenarioId, "discussion:changed", { id: scenarioId });
  if (kind === "scenario") await ctx.sockets.recheck({ scenarioId });
}

/** `remove` takes the thing out of sight, and gives nothing if someone else just has. */
export async function moveToBin(
  ctx: Actor,
  workspaceId: string,
  { kind, id }: { kind: BinKind; id: string },
  remove: (tx: Transaction) => Promise<Binned | undefined>,
): Promise<{ id: string; binId: string }> {
  const { binId, ...binned } = await changeDistricts(ctx, workspaceId, async (tx) => {
    const removed = await remove(tx);
    if (!removed) throw new InputError("notFound");
    const { name, row } = removed;
    const item = await tx.binItem.create({
      data: { workspaceId, kind, itemId: id, name, row: row && asJson(row), actorId: ctx.person.id },
      select: { id: true },
    });
    return { ...removed, binId: item.id };
  });
  if (kind !== "comment") await recordActivity(ctx, workspaceId, "deleted", { id, name: binned.name });
  await announce(ctx, kind, binned);
  return { id, binId };
}

/** Refuses while something that it belongs to is in the bin too. */
async function needBack(tx: Transaction, ...itemIds: (string | null)[]): Promise<void> {
  const holder = await tx.binItem.findFirst({ where: { itemId: { in: itemIds.filter((id) => id !== null) } } });
  if (holder) throw new InputError("restoreFirst", "", { name: holder.name });
}

const back = { deletedAt: null };

async function putBack(tx: Transaction, { kind, itemId: id, row, name, workspaceId }: BinItem): Promise<Binned> {
  if (kind === "scenario") {
    await tx.scenario.updateMany({ where: { id }, data: back });
    return { name, scenarioId: id };
  }
  if (kind === "run") {
    const { scenarioId } = await tx.run.update({ where: { id }, data: back, select: { scenarioId: true } });
    await needBack(tx, scenarioId);
    return { name, scenarioId };
  }
  if (kind === "comment") {
    const { parentId, run } = await tx.comment.update({
      where: { id },
      data: back,
      select: { parentId: true, run: { select: { id: true, scenarioId: true } } },
    });
    await needBack(tx, parentId, run.id, run.scenarioId);
    await recountComments(tx, run.id);
    return { name, scenarioId: run.scenarioId };
  }
  if (kind === "parameterSet") {
    const data = row as Prisma.ParameterSetCreateManyInput;
    await needBack(tx, data.districtId);
    await tx.parameterSet.createMany({ data });
    return { name };
  }
  const data = row as Prisma.DistrictCreateManyInput;
  if (await tx.district.count({ where: { workspaceId, name: { in: [name], mode: "insensitive" } } }))
    throw new InputError("duplicate", "name", { name });
  checkRoom((await tx.district.count({ where: { workspaceId } })) + 1);
  await tx.district.createMany({ data: { ...data, shape: data.shape ?? undefined } });
  return { name };
}

export async function restoreFromBin(ctx: Actor, item: BinItem): Promise<void> {
  const { id, workspaceId, kind, itemId, name } = item;
  const restored = await changeDistricts(ctx, workspaceId, async (tx) => {
    if ((await tx.binItem.deleteMany({ where: { id } })).count === 0) throw new InputError("notFound");
    return putBack(tx, item);
  });
  if (kind !== "comment") await recordActivity(ctx, workspaceId, "restored", { id: itemId, name });
  await announce(ctx, kind, restored);
}
