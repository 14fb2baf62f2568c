import { MAX_DISTRICTS } from "../../lib/districts/schema";
import { InputError } from "../../lib/problems/problem";
import type { Transaction } from "../db/database";
import type { Services } from "../services";

export const districtFields = { id: true, name: true, code: true, population: true } as const;

export interface District {
  id: string;
  name: string;
  code: string | null;
  population: number | null;
}

export function listDistricts(db: Transaction, workspaceId: string): Promise<District[]> {
  return db.district.findMany({ where: { workspaceId }, select: districtFields, orderBy: { name: "asc" } });
}

export function checkRoom(count: number): void {
  if (count > MAX_DISTRICTS) throw new InputError("tooMany", "districts", { limit: MAX_DISTRICTS });
}

/** Changes a workspace's districts or counts, one change at a time and whole or not at all, then tells its members. */
export async function changeDistricts<T>(
  { db, rooms }: Services,
  workspaceId: string,
  work: (tx: Transaction, districts: District[]) => Promise<T>,
): Promise<T> {
  const result = await db.$transaction(
    async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM "Workspace" WHERE id = ${workspaceId} FOR NO KEY UPDATE`;
      return work(tx, await listDistricts(tx, workspaceId));
    },
    { timeout: 120_000, maxWait: 30_000 },
  );
  rooms.toWorkspace(workspaceId);
  return result;
}
