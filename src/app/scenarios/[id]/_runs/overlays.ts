import { useQueries } from "@tanstack/react-query";
import { useCallback, useState } from "react";
import { trpc, type Output } from "../../../_api/client";
import type { Simulation } from "../_results/curves";

export interface Overlay extends Simulation {
  id: string;
  name: string;
  dash: number[];
}

export interface Overlays {
  chosen: string[];
  loaded: Overlay[];
  error: unknown;
  toggle: (runId: string) => void;
}

const DASHES = [
  [6, 4],
  [2, 3],
  [10, 3, 2, 3],
  [14, 5],
  [8, 3, 2, 3, 2, 3],
];

/** The saved runs that this person has put on the chart. */
export function useOverlays(): Overlays {
  const [chosen, setChosen] = useState<string[]>([]);
  const combine = useCallback(
    (results: { data?: Output["run"]["get"]; error: unknown }[]) => ({
      loaded: results.flatMap(({ data }, index) => (data ? [{ ...data, dash: DASHES[index % DASHES.length]! }] : [])),
      error: results.find(({ error }) => error)?.error,
    }),
    [],
  );
  // A saved run never changes.
  const runs = useQueries({
    queries: chosen.map((id) => trpc.run.get.queryOptions({ id }, { staleTime: Infinity })),
    combine,
  });
  return {
    ...runs,
    chosen,
    toggle: (id) => setChosen(chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id]),
  };
}
