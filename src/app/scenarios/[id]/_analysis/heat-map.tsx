import type { EChartsOption } from "echarts";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Sweep } from "@/lib/analysis/sweep";
import type { ParameterInfo } from "@/lib/model/info";
import { api, type Output } from "../../../_api/client";
import "../../../_charts/heat-map-parts";
import { tooltipContent, tooltipLook } from "../../../_charts/options";
import { plainLine, planeOption, type Axis } from "../../../_charts/plane";
import { LIGHT, useTheme } from "../../../_charts/theme";
import { useFormat } from "../../../_language/use-format";
import { useScenario } from "../_session/context";
import { Plot } from "./exploration";
import { SweepPicker, useAxisName, useSweep } from "./sweep-picker";
import { useFollowing } from "./use-analysis";

/** Where each band of R0 starts. Blue below 1 and orange above, which colour-blind readers can tell apart. */
const BANDS = [
  { from: 0, colour: "#4f9bcb" },
  { from: 0.5, colour: "#94c3e0" },
  { from: 0.75, colour: "#d3e7f3" },
  { from: 1, colour: "#fde6cd" },
  { from: 1.5, colour: "#f9c38c" },
  { from: 2.5, colour: "#ee9650" },
  { from: 5, colour: "#d0641f" },
];

export function HeatMap({ initial }: { initial: [ParameterInfo, ParameterInfo] }): ReactNode {
  const t = useTranslations("explore");
  const format = useFormat();
  const theme = useTheme();
  const axisName = useAxisName();
  const { scenario } = useScenario();
  const [across, up] = [useSweep(initial[0]), useSweep(initial[1])];
  const latest = useFollowing("heatMap", { x: across.sweep, y: up.sweep }, api.analysis.heatMap.query);

  const draw = ({ x, y, values, contour }: Output["analysis"]["heatMap"]): EChartsOption => {
    const axis = ({ parameter, min, max }: Sweep): Axis => ({ name: axisName(parameter), min, max });
    const centre = ({ min, max }: Sweep, cell: number): string =>
      format.number(min + ((max - min) * (cell + 0.5)) / values.length);
    const cells = { type: "category" as const, show: false, data: values.map((_, i) => i) };
    const option = planeOption(theme, format, axis(x), axis(y), [
      {
        type: "heatmap",
        xAxisIndex: 1,
        yAxisIndex: 1,
        progressive: 0,
        data: values.flatMap((row, j) => row.flatMap((r0, i) => (r0 === null ? [] : [[i, j, r0]]))),
      },
      {
        ...plainLine(
          contour.flatMap((piece) => [...piece, [null, null]]),
          LIGHT.ink,
          2,
        ),
        silent: true,
      },
      {
        type: "scatter",
        silent: true,
        symbolSize: 11,
        itemStyle: { color: LIGHT.ink, borderColor: LIGHT.surface, borderWidth: 2, opacity: 1 },
        data: [[scenario.parameters[x.parameter], scenario.parameters[y.parameter]]],
      },
    ]);
    return {
      ...option,
      xAxis: [option.xAxis, cells],
      yAxis: [option.yAxis, cells],
      visualMap: {
        type: "piecewise",
        show: false,
        seriesIndex: 0,
        pieces: BANDS.map(({ from, colour }, i) => ({ gte: from, lt: BANDS[i + 1]?.from, color: colour })),
      },
      tooltip: {
        ...tooltipLook(theme),
        formatter(item: unknown) {
          const [i, j, r0] = (item as { value: [number, number, number] }).value;
          return tooltipContent(`R₀ ${format.r0(r0)}`, [
            { label: axisName(x.parameter), value: centre(x, i) },
            { label: axisName(y.parameter), value: centre(y, j) },
          ]);
        },
      },
    };
  };
  return (
    <>
      <SweepPicker label={t("across")} chosen={across} except={up.sweep.parameter} />
      <SweepPicker label={t("up")} chosen={up} except={across.sweep.parameter} />
      <Plot latest={latest} label={t("heatMap")} draw={draw} />
      <div className="hint mx-auto flex gap-2">
        R₀
        <ul className="flex">
          {BANDS.map(({ from, colour }) => (
            <li key={from} className="w-9 border-t-10" style={{ borderColor: colour }}>
              <span className="inline-block -translate-x-1/2">{format.number(from)}</span>
            </li>
          ))}
        </ul>
      </div>
    </>
  );
}
