import { useRef, type ComponentProps, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { dragged, gripRange, type Grip } from "@/lib/decision/drag";
import { rampShare } from "@/lib/scenario/ramp";
import type { Intervention } from "@/lib/scenario/schema";
import { useFormat } from "../../../_language/use-format";
import { useScenario } from "../_session/context";
import { Shared } from "./shared";

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};
/** A press that moves less than this is a tap, and changes nothing. */
const SLOP_PIXELS = 3;
const HANDLE = "absolute grid size-6 cursor-ew-resize touch-pan-y place-items-center rounded pointer-coarse:size-8";

export function TimelineBar({ item, name }: { item: Intervention; name: string }): ReactNode {
  const t = useTranslations("timeline");
  const format = useFormat();
  const { session, scenario, model, editable } = useScenario();
  const track = useRef<HTMLDivElement>(null);
  const drag = useRef<{ x: number; held: Intervention; sent?: string }>(undefined);
  const { horizon, startDate } = scenario;
  const { from, to = Infinity, ramp = 0 } = item;
  const path = `interventions.${item.id}`;
  const step = horizon >= 50 || model.timeUnit === "day" || model.timeUnit === "hour" ? 1 : 0.1;
  const when = (time: number): string => format.time({ unit: model.timeUnit, startDate }, time);
  const edit = (fields: Record<string, number | null>): void =>
    session.edit(
      `${path}.timing`,
      Object.entries(fields).map(([key, value]) => ({ path: `${path}.${key}`, value })),
    );

  const grip = (part: Grip): ComponentProps<"div"> => {
    const { at, min, max } = gripRange(item, part, horizon);
    const move = (event: PointerEvent): void => {
      const now = drag.current;
      if (!now || (!now.sent && Math.abs(event.clientX - now.x) < SLOP_PIXELS)) return;
      const fields = dragged(
        now.held,
        part,
        ((event.clientX - now.x) / track.current!.clientWidth) * horizon,
        step,
        horizon,
      );
      if (JSON.stringify(fields) !== now.sent) edit(fields);
      now.sent = JSON.stringify(fields);
    };
    const press = (event: KeyboardEvent): void => {
      const steps = KEY_STEPS[event.key];
      if (!steps || event.altKey || event.metaKey || event.ctrlKey) return;
      event.preventDefault();
      edit(dragged(item, part, steps * step * (event.shiftKey ? 10 : 1), step, horizon));
    };
    return {
      role: "slider",
      tabIndex: 0,
      "aria-label": t(part, { name }),
      "aria-valuemin": min,
      "aria-valuemax": Math.max(max, at),
      "aria-valuenow": at,
      "aria-valuetext": part !== "to" ? when(at) : to === Infinity ? t("open") : when(to),
      onKeyDown: press,
      onPointerDown(event) {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { x: event.clientX, held: item };
      },
      onPointerMove: move,
      // The browser has taken the touch for a scroll.
      onPointerCancel() {
        const { held, sent } = drag.current ?? {};
        if (held && sent) edit({ from: held.from, to: held.to ?? null, ramp: held.ramp ?? null });
      },
      onLostPointerCapture: () => (drag.current = undefined),
    };
  };

  const clamp = (time: number): number => Math.min(horizon, Math.max(0, time));
  const place = (time: number): string => `${(100 * clamp(time)) / horizon}%`;
  const [start, end] = [clamp(from), clamp(to)];
  const full = Math.min(end, clamp(from + ramp));
  const corners = [start, full, end].map(
    (time) => `${place(time)} ${100 - 100 * rampShare(item, Math.max(from, time))}%`,
  );
  const facts = [
    to === Infinity ? t("onwards", { from: when(from) }) : t("between", { from: when(from), to: when(to) }),
    ...(end <= start
      ? [t("outside")]
      : from + ramp > to
        ? [t("neverFull")]
        : ramp > 0
          ? [t("full", { time: when(from + ramp) })]
          : []),
  ];
  const span = { left: place(start), width: `max(2px, ${place(end - start)})` };
  return (
    <Shared field={`${path}.timing`}>
      {/* Never wrapped, so that a bar stays under the pointer as its dates change. */}
      <p className="truncate text-xs tabular-nums max-sm:-mr-7 max-sm:-ml-15.5">
        <span className="font-medium max-sm:block max-sm:truncate">{name}</span>{" "}
        <span className="text-muted max-sm:block max-sm:truncate">{facts.join(", ")}</span>
      </p>
      <div
        ref={track}
        className="relative mt-2 h-6 rounded-sm bg-wash select-none pointer-coarse:mt-3 pointer-coarse:h-9"
      >
        <div className="absolute inset-y-0 bg-accent/20" style={span} />
        {end > start && (
          <div
            className="absolute inset-0 bg-accent/60"
            style={{ clipPath: `polygon(${place(start)} 100%, ${corners.join()}, ${place(end)} 100%)` }}
          />
        )}
        {editable && (
          <>
            <div
              {...grip("bar")}
              className="absolute inset-y-0 cursor-grab touch-pan-y active:cursor-grabbing"
              style={span}
            />
            <div {...grip("from")} className={`${HANDLE} bottom-0 -translate-x-3/4`} style={{ left: place(start) }}>
              <span className="h-4 w-1.5 translate-1 rounded-full bg-accent pointer-coarse:translate-2" />
            </div>
            <div {...grip("to")} className={`${HANDLE} bottom-0 -translate-x-1/4`} style={{ left: place(end) }}>
              <span className="h-4 w-1.5 -translate-x-1 translate-y-1 rounded-full bg-accent pointer-coarse:-translate-x-2 pointer-coarse:translate-y-2" />
            </div>
            <div
              {...grip("ramp")}
              className={`${HANDLE} top-0 -translate-x-1/2 -translate-y-2/3`}
              style={{ left: place(full) }}
            >
              <span className="size-3 translate-y-1 rounded-full border-2 border-accent bg-surface" />
            </div>
          </>
        )}
      </div>
    </Shared>
  );
}
