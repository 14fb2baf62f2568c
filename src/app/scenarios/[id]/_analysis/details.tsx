import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { matrixTex, numberTex } from "@/lib/expression/tex";

/** Larger matrices are unreadable, and take long to typeset. */
export const LARGEST_MATRIX = 12;

export function numbersTex(matrix: readonly number[][]): string {
  return matrixTex(matrix.map((row) => row.map((value) => numberTex(value, 4))));
}

/** The working behind a result. It is typeset only while it is open. */
export function Mathematics({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations("analysis");
  const [open, setOpen] = useState(false);
  return (
    <details className="group/math" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex w-fit list-none items-center gap-1 py-1 text-sm font-medium text-accent [&::-webkit-details-marker]:hidden">
        <ChevronRight className="transition-transform group-open/math:rotate-90" /> {t("mathematics")}
      </summary>
      {open && <div className="mt-2 grid grid-cols-1 gap-2">{children}</div>}
    </details>
  );
}
