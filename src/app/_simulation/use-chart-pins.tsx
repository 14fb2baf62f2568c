import { useState } from "react";
import type { Marker, Position } from "../_charts/chart";
import { PinButton, usePins } from "../_discussion/pins";
import { REPORTED } from "./curves";
import type { Line } from "./time-option";

interface ChartPins {
  markers: Marker[];
  picking: boolean;
  /** Absent for those who may not comment. */
  setPicking?: (picking: boolean) => void;
  pick?: (at: Position) => void;
}

/** The threads that are pinned to a chart's curves, and starting one by pointing. */
export function useChartPins(lines: Line[], log: boolean): ChartPins {
  const { pinned, start } = usePins();
  const [picking, setPicking] = useState(false);
  // A run's own points are one for each whole time, in order.
  const own = lines.filter(({ dash, curve }) => !dash && curve.key !== REPORTED);

  const markers = pinned.flatMap((thread): Marker[] => {
    const { pin } = thread;
    if (!pin || !("curve" in pin)) return [];
    const onCurve = lines.filter(({ curve }) => curve.key === pin.curve);
    const line = onCurve.find(({ overlayId }) => overlayId === thread.runId) ?? onCurve.find(({ dash }) => !dash);
    const point = line?.points[pin.time];
    const node = (
      <div className="pointer-events-auto -translate-y-full">
        <PinButton thread={thread} />
      </div>
    );
    return point ? [{ key: thread.id, at: [point[0], point[1] ?? 0], node }] : [];
  });

  const pick = ([x, y]: Position): void => {
    const scale = (value: number | null): number => (log ? Math.log(value || Number.MIN_VALUE) : (value ?? 0));
    const distances = own[0]?.points.map(([position]) => Math.abs(position - x)) ?? [];
    const time = distances.reduce((best, distance, index) => (distance < distances[best]! ? index : best), 0);
    const gap = ({ points }: Line): number => Math.abs(scale(points[time]![1]) - scale(y));
    const nearest = own.toSorted((a, b) => gap(a) - gap(b))[0];
    setPicking(false);
    if (nearest) start?.({ curve: nearest.curve.key, time });
  };
  return { markers, picking, setPicking: start && setPicking, pick: picking ? pick : undefined };
}
