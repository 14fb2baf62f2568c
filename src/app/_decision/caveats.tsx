import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { describeCause } from "@/lib/problems/problem";
import type { UncertaintyNote } from "@/lib/uncertainty/design";
import type { DrawCount } from "@/lib/uncertainty/repeat";
import { useFormat } from "../_language/use-format";

export function Caveats({ lines }: { lines: string[] }): ReactNode {
  return (
    <ul className="grid grid-cols-1 gap-1 rounded-md bg-caution-wash px-3 py-2 text-sm text-caution empty:hidden print:text-[11px]">
      {lines.map((line, index) => (
        <li key={index} className="flex gap-2">
          <TriangleAlert className="mt-0.5" /> <span className="min-w-0">{line}</span>
        </li>
      ))}
    </ul>
  );
}

/** What a reader must know about a set of draws. */
export function useDrawCaveats(): (draws: DrawCount, notes?: UncertaintyNote[]) => string[] {
  const t = useTranslations("draws");
  const format = useFormat();
  return ({ failed, failures, stopped, used, wanted }, notes = []) => [
    ...(failed > 0 ? [t("failed", { count: failed, reason: describeCause(failures[0]!.problem, format.locale) })] : []),
    ...(stopped ? [t("stopped", { used, wanted })] : []),
    ...[...new Set(notes.map(({ kind }) => kind))].map((kind) =>
      t(kind, { names: notes.flatMap((note) => (note.kind === kind ? format.text(note.label) : [])).join(", ") }),
    ),
  ];
}
