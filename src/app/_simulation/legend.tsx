import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { useTheme } from "../_charts/theme";
import type { Overlay } from "./overlays";
import { REPORTED } from "./curves";
import type { Curve } from "./use-curves";

export function Stroke({ colour = "currentColor", dash }: { colour?: string; dash?: number[] }): ReactNode {
  return (
    <svg aria-hidden width={dash ? 26 : 14} height="10" className="shrink-0">
      <line x2="100%" y1="5" y2="5" stroke={colour} strokeWidth={dash ? 1.5 : 3} strokeDasharray={dash?.join(" ")} />
    </svg>
  );
}

interface Props {
  curves: Curve[];
  isShown: (curve: Curve) => boolean;
  onToggle: (curve: Curve) => void;
  overlays: Overlay[];
}

export function Legend({ curves, isShown, onToggle, overlays }: Props): ReactNode {
  const t = useTranslations("chart");
  const theme = useTheme();
  return (
    <div
      role="group"
      aria-label={t("legend")}
      className="flex max-h-40 flex-wrap items-center gap-1 overflow-y-auto p-0.5 text-xs"
    >
      {curves.map((curve) => (
        <button
          key={curve.key}
          type="button"
          aria-pressed={isShown(curve)}
          onClick={() => onToggle(curve)}
          className="flex min-h-6 items-center gap-1.5 rounded-full border border-dashed border-line px-2 text-muted hover:border-edge aria-pressed:border-solid aria-pressed:bg-wash aria-pressed:font-medium aria-pressed:text-ink pointer-coarse:min-h-8"
        >
          {curve.key === REPORTED ? (
            <span className="size-2 rounded-full bg-ink" />
          ) : (
            <Stroke colour={curve.colour(theme)} />
          )}
          {curve.label}
        </button>
      ))}
      {overlays.map(({ id, name, dash }) => (
        <span key={id} className="flex items-center gap-1.5 px-2">
          <Stroke dash={dash} /> {name}
        </span>
      ))}
    </div>
  );
}
