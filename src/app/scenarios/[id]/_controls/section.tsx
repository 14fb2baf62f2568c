import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "../../../_ui/states";

export function Section({
  id,
  title,
  count,
  startsOpen = false,
  children,
}: {
  id?: string;
  title: string;
  count?: number;
  startsOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  // Kept from the first render, so that a colleague's edit never folds a section that is in use.
  const [open] = useState(startsOpen);
  return (
    <details id={id} open={open} className="group/section border-b border-line">
      <summary className="flex list-none items-center gap-1.5 px-3 py-2.5 text-sm font-semibold -outline-offset-2 hover:bg-page [&::-webkit-details-marker]:hidden">
        <ChevronRight className="text-muted transition-transform group-open/section:rotate-90" /> {title}
        {!!count && <Badge>{count}</Badge>}
      </summary>
      <div className="grid grid-cols-1 gap-4 px-4 pt-1.5 pb-4">{children}</div>
    </details>
  );
}
