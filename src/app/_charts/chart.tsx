import type { EChartsOption } from "echarts";
import type { EChartsType } from "echarts/core";
import { useEffect, useEffectEvent, useRef, useState, type MouseEvent, type ReactNode } from "react";

export type Zoom = { start: number; end: number };
/** In the units of the first pair of axes. */
export type Position = [x: number, y: number];

/** An element that stands at a point of the chart, and can be reached by keyboard as the canvas cannot. */
export interface Marker {
  key: string;
  at: Position;
  node: ReactNode;
}

interface Props {
  option: EChartsOption;
  label: string;
  className: string;
  markers?: Marker[];
  onZoom?: (zoom: Zoom) => void;
  onPick?: (at: Position) => void;
  onHover?: (at: Position | null) => void;
}

const GRID = { gridIndex: 0 };

/** ECharts is loaded after the page, and draws at most once a frame however fast the option changes. */
export function Chart({ option, label, className, markers = [], onZoom, onPick, onHover }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<EChartsType>();
  /** A new object after every drawing, which is what moves the markers. */
  const [drawn, setDrawn] = useState<{ chart: EChartsType }>();
  const zoomed = useEffectEvent((event: Zoom & { batch?: Zoom[] }) => {
    const { start, end } = event.batch?.[0] ?? event;
    onZoom?.({ start, end });
  });

  useEffect(() => {
    const target = element.current!;
    let instance: EChartsType | undefined;
    let gone = false;
    const observer = new ResizeObserver(() => {
      instance?.resize();
      setDrawn((last) => last && { ...last });
    });
    void Promise.all([import("./echarts"), document.fonts.ready]).then(([{ init }]) => {
      if (gone) return;
      instance = init(target);
      instance.on("datazoom", (event) => zoomed(event as Zoom));
      observer.observe(target);
      setChart(instance);
    });
    return () => {
      gone = true;
      observer.disconnect();
      instance?.dispose();
    };
  }, []);

  useEffect(() => {
    if (!chart) return;
    const frame = requestAnimationFrame(() => {
      chart.setOption(option, { replaceMerge: ["series", "xAxis", "yAxis", "grid"] });
      setDrawn({ chart });
    });
    return () => cancelAnimationFrame(frame);
  }, [chart, option]);

  const positionOf = ({ clientX, clientY, currentTarget }: MouseEvent): Position | null => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const pixel = [clientX - left, clientY - top];
    return drawn?.chart.containPixel(GRID, pixel) ? (drawn.chart.convertFromPixel(GRID, pixel) as Position) : null;
  };
  const pick = (event: MouseEvent): void => {
    const at = positionOf(event);
    if (at) onPick?.(at);
  };

  return (
    <div className={`relative min-w-0 overflow-hidden ${className}`}>
      <div
        ref={element}
        role="img"
        aria-label={label}
        className={`absolute! inset-0 ${onPick ? "**:cursor-crosshair!" : ""}`}
        onClick={onPick && pick}
        onPointerMove={onHover && ((event) => onHover(positionOf(event)))}
        onPointerLeave={onHover && (() => onHover(null))}
      />
      {markers.map(({ key, at, node }) => {
        const pixel = drawn?.chart.convertToPixel(GRID, at);
        if (!pixel || !drawn!.chart.containPixel(GRID, pixel)) return null;
        return (
          <div key={key} className="pointer-events-none absolute" style={{ left: pixel[0], top: pixel[1] }}>
            {node}
          </div>
        );
      })}
    </div>
  );
}

export async function renderPng(option: EChartsOption, width: number, height: number): Promise<Blob> {
  const { init } = await import("./echarts");
  const canvas = document.createElement("canvas");
  const chart = init(canvas, null, { width, height, devicePixelRatio: 2 });
  chart.setOption(option);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  chart.dispose();
  return blob!;
}

/** As an address for an image. */
export async function renderSvg(option: EChartsOption, width: number, height: number): Promise<string> {
  const [{ init }] = await Promise.all([import("./echarts"), import("./svg-renderer")]);
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  // The font's name has quotes, which the renderer would not escape, and an image cannot load it anyway.
  chart.setOption({ ...option, textStyle: { ...option.textStyle, fontFamily: "sans-serif" } });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
