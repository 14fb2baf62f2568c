import type { EChartsOption } from "echarts";
import { LegendPlainComponent, TitleComponent } from "echarts/components";
import { use as register } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { init } from "./echarts";

// Charts as files. Load this on demand: it brings ECharts with it.

register([LegendPlainComponent, TitleComponent, SVGRenderer]);

export async function renderPng(option: EChartsOption, width: number, height: number): Promise<Blob> {
  const canvas = document.createElement("canvas");
  const chart = init(canvas, null, { width, height, devicePixelRatio: 2 });
  chart.setOption(option);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  chart.dispose();
  return blob!;
}

/** As an address for an image. */
export function renderSvg(option: EChartsOption, width: number, height: number): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  // The font's name has quotes, which the renderer would not escape, and an image cannot load it anyway.
  chart.setOption({ ...option, textStyle: { ...option.textStyle, fontFamily: "sans-serif" } });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
