import { ChevronLeft, ChevronRight, Maximize2, ZoomIn } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Zoom } from "../_charts/chart";
import { IconButton } from "../_ui/button";

export const WHOLE: Zoom = { start: 0, end: 100 };

/** What the handles under the chart do, for the keyboard. */
export function ZoomButtons({
  zoom: { start, end },
  onChange,
}: {
  zoom: Zoom;
  onChange: (zoom: Zoom) => void;
}): ReactNode {
  const t = useTranslations("chart");
  const span = end - start;
  const pan = (side: number): void => {
    const from = Math.max(0, Math.min(100 - span, start + (side * span) / 2));
    onChange({ start: from, end: from + span });
  };
  const inset = span > 2 ? span / 4 : 0;
  return (
    <div className="flex">
      <IconButton label={t("zoomIn")} onClick={() => onChange({ start: start + inset, end: end - inset })}>
        <ZoomIn />
      </IconButton>
      <IconButton label={t("earlier")} disabled={span >= 100} onClick={() => pan(-1)}>
        <ChevronLeft />
      </IconButton>
      <IconButton label={t("later")} disabled={span >= 100} onClick={() => pan(1)}>
        <ChevronRight />
      </IconButton>
      <IconButton label={t("zoomOut")} disabled={span >= 100} onClick={() => onChange(WHOLE)}>
        <Maximize2 />
      </IconButton>
    </div>
  );
}
