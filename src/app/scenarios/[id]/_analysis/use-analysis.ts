import { createContext, use } from "react";
import type { NoR0Reason } from "@/lib/analysis/reproduction";
import { api, type Output } from "../../../_api/client";
import { useLatest, type Latest } from "../../../_api/use-latest";
import { useScenario } from "../_session/context";

export type Analysis = Output["analysis"]["get"] & { r0Reason?: NoR0Reason };

/** A result that follows the curves, for the newest revision. It is stale while any edit is still on its way. */
export function useFollowing<Options extends object, Data>(
  name: string,
  options: Options,
  query: (input: Options & { id: string }, settings: { signal: AbortSignal }) => Promise<Data>,
): Latest<Data> {
  const { session, outcome, stale, joined } = useScenario();
  // With `joined` in the input, a request that failed while offline is made again on reconnecting.
  const input = { id: session.id, revision: outcome.revision, joined, options };
  const latest = useLatest(name, input, (asked, signal) => query({ ...asked.options, id: asked.id }, { signal }));
  return { ...latest, stale: latest.stale || stale };
}

export function useLiveAnalysis(): Latest<Analysis> {
  return useFollowing("analysis", {}, api.analysis.get.query);
}

export const AnalysisContext = createContext<Latest<Analysis> | undefined>(undefined);

export function useAnalysis(): Latest<Analysis> {
  return use(AnalysisContext)!;
}
