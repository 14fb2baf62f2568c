import type { EChartsOption } from "echarts";
import type { EChartsType } from "echarts/core";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";

export type Zoom = { start: number; end: number };

interface Props {
  option: EChartsOption;
  label: string;
  className: string;
  onZoom?: (zoom: Zoom) => void;
}

/** ECharts is loaded after the page, and draws at most once a frame however fast the option changes. */
export function Chart({ option, label, className, onZoom }: Props): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<EChartsType>();
  const zoomed = useEffectEvent((event: Zoom & { batch?: Zoom[] }) => {
    const { start, end } = event.batch?.[0] ?? event;
    onZoom?.({ start, end });
  });

  useEffect(() => {
    const target = element.current!;
    let instance: EChartsType | undefined;
    let gone = false;
    const observer = new ResizeObserver(() => instance?.resize());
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
    const frame = requestAnimationFrame(() =>
      chart?.setOption(option, { replaceMerge: ["series", "xAxis", "yAxis", "grid"] }),
    );
    return () => cancelAnimationFrame(frame);
  }, [chart, option]);

  return <div ref={element} role="img" aria-label={label} className={`min-w-0 overflow-hidden ${className}`} />;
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
