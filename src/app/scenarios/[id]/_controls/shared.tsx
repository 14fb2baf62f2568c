import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { describeCause } from "@/lib/problems/problem";
import { personColour } from "../../../_ui/avatar";
import { useScenario } from "../_session/context";

/** Wraps the controls of one field: tells others when you are in it, shows who else is, and shows its refusals. */
export function Shared({
  field,
  className = "",
  children,
}: {
  field: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const t = useTranslations("scenario");
  const locale = useLocale();
  const { session, peers, refusal } = useScenario();
  const here = peers.filter((peer) => peer.field === field);
  const colour = here[0] && personColour(here[0].userId);
  const problem = refusal?.field === field ? refusal.problem : undefined;
  return (
    <div
      data-field={field}
      className={`relative min-w-0 rounded-sm ${className}`}
      style={colour ? { outline: `2px solid ${colour}`, outlineOffset: 4 } : undefined}
      onFocus={() => session.room.focus(field)}
      // Touching a slider does not focus it in every browser.
      onPointerDown={() => session.room.focus(field)}
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || session.room.focus(null)}
    >
      {children}
      {colour && (
        <span
          style={{ background: colour }}
          className="pointer-events-none absolute -top-4.5 -right-1.5 z-10 max-w-full truncate rounded-t px-1.5 text-[11px] leading-3.5 font-medium text-white"
        >
          {[...new Set(here.map((peer) => peer.name))].join(", ")}
        </span>
      )}
      {problem && (
        <p className="mt-1 text-xs text-danger">{t("refused", { reason: describeCause(problem, locale) })}</p>
      )}
    </div>
  );
}
