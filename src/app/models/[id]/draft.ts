import { createContext, use, useEffect, useState } from "react";
import type { ModelInfo } from "@/lib/model/info";
import type { Model } from "@/lib/model/schema";
import type { Problem } from "@/lib/problems/problem";

export interface Draft {
  model: Model;
  /** The newest version when editing began. Saving is refused if there is a newer one by then. */
  baseVersion: number;
}

/** Kept in the tab's storage, so that a reload or a visit to another page loses nothing. */
export function useDraft(
  id: string,
): [Draft | undefined, (update: (draft: Draft | undefined) => Draft | undefined) => void] {
  const key = `rembuk-model-${id}`;
  const [draft, setDraft] = useState(
    () => (JSON.parse(sessionStorage.getItem(key) ?? "null") as Draft | null) ?? undefined,
  );
  useEffect(() => {
    if (!draft) return sessionStorage.removeItem(key);
    sessionStorage.setItem(key, JSON.stringify(draft));
    const warn = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [key, draft]);
  return [draft, setDraft];
}

interface Editor {
  model: Model;
  change: (update: (model: Model) => Model) => void;
  /** What was worked out about the last draft that was well formed. */
  info: ModelInfo | undefined;
  problem: Problem | undefined;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

export function useEditor(): Editor {
  return use(EditorContext)!;
}
