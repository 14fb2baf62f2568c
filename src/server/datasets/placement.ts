import { totalOf } from "../../lib/districts/counts";
import { attempt, InputError, type Outcome } from "../../lib/problems/problem";
import { createMatcher } from "../../lib/surveillance/match";
import { mergePeriods } from "../../lib/surveillance/merge";
import type { Period, Series } from "../../lib/surveillance/series";
import type { Transaction } from "../db/database";
import type { District } from "../districts/store";

/** Where one district of a file would go, and what that would change. */
export interface Placement {
  source: string;
  code?: string;
  total: number;
  /** A district's id, "new" or "skip". Absent while the match is unsure and nobody has chosen. */
  target?: string;
  candidates: string[];
  merge: Outcome<ReturnType<typeof mergePeriods>>;
}

interface Destination {
  workspaceId: string;
  dataset: string;
  /** Targets that a person chose, by the name in the file. */
  mapping: Record<string, string>;
}

export async function place(
  db: Transaction,
  districts: District[],
  series: Series[],
  { workspaceId, dataset, mapping }: Destination,
): Promise<Placement[]> {
  const stored = await db.caseSeries.findMany({
    where: { dataset: { workspaceId, name: dataset } },
    select: { districtId: true, periods: true },
  });
  const existing = new Map(stored.map(({ districtId, periods }) => [districtId, periods as unknown as Period[]]));
  const matcher = createMatcher(districts);
  const allowed = new Set(["new", "skip", ...districts.map(({ id }) => id)]);
  const taken = new Map<string, string>();

  return series.map(({ district: source, code, periods }) => {
    const { match, candidates } = matcher(source, code);
    const target = Object.hasOwn(mapping, source)
      ? mapping[source]
      : (match?.id ?? (candidates.length === 0 ? "new" : undefined));
    if (target !== undefined && !allowed.has(target)) throw new InputError("unknownItem", `mapping.${source}`);
    const merge = attempt(() => {
      const same =
        target === "new" ? districts.find(({ name }) => name.toLowerCase() === source.toLowerCase()) : undefined;
      if (same) throw new InputError("duplicate", source, { name: same.name });
      if (target && taken.has(target)) throw new InputError("sameDistrict", source, { name: taken.get(target)! });
      if (target && target !== "new" && target !== "skip") taken.set(target, source);
      return mergePeriods(existing.get(target ?? "") ?? [], periods);
    });
    return { source, code, target, merge, total: totalOf(periods), candidates: candidates.map(({ id }) => id) };
  });
}
