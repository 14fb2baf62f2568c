import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { IconButton } from "./button";

/** The rows of a long table that are on show. `offset` of them come before. */
export interface Range {
  offset: number;
  size: number;
  total: number;
}

export function isPartial({ offset, size, total }: Range): boolean {
  return offset > 0 || total > size;
}

export function rangeValues({ offset, size, total }: Range): { first: number; last: number; total: number } {
  return { first: Math.min(offset + 1, total), last: Math.min(offset + size, total), total };
}

/** For a table whose rows are too heavy to pile up, and so shows one page at a time. */
export function Pager({ range, onChange }: { range: Range; onChange: (offset: number) => void }): ReactNode {
  const t = useTranslations("pager");
  const { offset, size, total } = range;
  if (!isPartial(range)) return null;
  // Not `disabled`, which would drop the keyboard's focus on reaching either end.
  const step = (label: string, to: number, icon: ReactNode): ReactNode => {
    const beyond = to < 0 || (to > offset && to >= total);
    return (
      <IconButton
        label={label}
        aria-disabled={beyond}
        className="aria-disabled:opacity-40"
        onClick={() => beyond || onChange(to)}
      >
        {icon}
      </IconButton>
    );
  };
  return (
    <div className="ml-auto flex items-center gap-1 text-sm">
      {step(t("previous"), offset - size, <ChevronLeft />)}
      <span aria-live="polite" className="text-muted">
        {t("range", rangeValues(range))}
      </span>
      {step(t("next"), offset + size, <ChevronRight />)}
    </div>
  );
}
