import type { EChartsOption, SeriesOption } from "echarts";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Forecast } from "@/lib/forecast/forecast";
import { intervalOf, medianOf } from "@/lib/forecast/score";
import { Chart } from "../_charts/chart";
import { tooltipContent, tooltipLook } from "../_charts/options";
import { guide, plainLine, planeOption } from "../_charts/plane";
import { useTheme } from "../_charts/theme";
import { timeAxis } from "../_charts/time-axis";
import { useFormat } from "../_language/use-format";
import { countPoints } from "../workspaces/[id]/_shared/dated-chart";

const OPACITY = { 95: 0.16, 50: 0.3 };

export function FanChart({ forecast: { recent: counts, periods, referenceDate } }: { forecast: Forecast }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const theme = useTheme();
  const origin = Date.parse(referenceDate);
  // The fan opens from the last count, so that a single period ahead still has an area.
  const line = (pick: (quantiles: number[]) => number, atOrigin = counts.at(-1)!.value): (number | null)[][] => [
    [origin, atOrigin],
    ...periods.map(({ end, quantiles }) => [Date.parse(end), pick(quantiles)]),
  ];
  const band = (percent: 50 | 95): SeriesOption[] => {
    const look = { type: "line", stack: `${percent}`, stackStrategy: "all", symbol: "none", silent: true } as const;
    return [
      { ...look, lineStyle: { width: 0 }, data: line((quantiles) => intervalOf(quantiles, percent)[0]) },
      {
        ...look,
        lineStyle: { width: 0 },
        areaStyle: { color: theme.accent, opacity: OPACITY[percent] },
        data: line((quantiles) => intervalOf(quantiles, percent).reduce((lower, upper) => upper - lower), 0),
      },
    ];
  };
  const reported = t("districts.reported");
  const rowsAt = (instant: number): { label: string; value: string }[] => {
    const isHere = ({ end }: { end: string }): boolean => Date.parse(end) === instant;
    const quantiles = periods.find(isHere)?.quantiles;
    const count = counts.find(isHere)?.value ?? null;
    if (!quantiles) return count === null ? [] : [{ label: reported, value: format.number(count) }];
    return [
      { label: t("forecast.median"), value: format.number(medianOf(quantiles)) },
      ...([50, 95] as const).map((percent) => ({
        label: t(`forecast.range${percent}`),
        value: intervalOf(quantiles, percent)
          .map((end) => format.number(end))
          .join(" – "),
      })),
    ];
  };
  const option: EChartsOption = {
    ...planeOption(theme, format, { name: "" }, { name: reported, splitNumber: 4 }, [
      ...band(95),
      ...band(50),
      plainLine(line(medianOf), theme.accent, 2, true),
      {
        type: "line",
        data: countPoints(counts),
        color: theme.ink,
        symbol: "circle",
        symbolSize: 5,
        showAllSymbol: true,
        lineStyle: { width: 1 },
      },
      guide(theme, { xAxis: origin }),
    ]),
    grid: { left: 62, right: 28, top: 30, bottom: 24, outerBoundsMode: "none" },
    xAxis: timeAxis({ unit: "day", startDate: referenceDate }, format, theme),
    tooltip: {
      ...tooltipLook(theme),
      trigger: "axis",
      formatter(items: unknown) {
        const [instant] = (items as { value: [number] }[])[0]!.value;
        return tooltipContent(format.date(instant), rowsAt(instant));
      },
    },
  };
  const key = [
    [reported, "size-1.5 rounded-full bg-ink"],
    [t("forecast.median"), "w-4 border-t-2 border-dashed border-accent"],
    [t("forecast.range50"), "h-2.5 w-4 bg-accent/40"],
    [t("forecast.range95"), "h-2.5 w-4 bg-accent/15"],
  ];
  return (
    <div>
      <Chart option={option} label={t("forecast.chart")} className="h-72" />
      <ul className="hint mt-1 flex flex-wrap justify-center gap-x-4 gap-y-1">
        {key.map(([label, mark]) => (
          <li key={label} className="flex items-center gap-1.5">
            <span className={`[print-color-adjust:exact] ${mark}`} /> {label}
          </li>
        ))}
      </ul>
    </div>
  );
}
