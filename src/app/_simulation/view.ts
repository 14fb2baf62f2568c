import { useSearchParams } from "next/navigation";
import { useCallback, useState } from "react";
import { TABS, type View } from "@/lib/scenario/view";
import { WHOLE } from "./zoom-buttons";

export type ChangeView = (change: Partial<View>) => void;

/** A link may name the tab and the overlays to start with. */
export function useView(): [View, ChangeView] {
  const search = useSearchParams();
  const [view, setView] = useState<View>({
    tab: TABS.find((tab) => tab === search.get("tab")) ?? "chart",
    perHundredThousand: false,
    log: false,
    table: false,
    zoom: WHOLE,
    toggled: {},
    overlays: search.getAll("overlay"),
  });
  return [view, useCallback((change) => setView((old) => ({ ...old, ...change })), [])];
}
