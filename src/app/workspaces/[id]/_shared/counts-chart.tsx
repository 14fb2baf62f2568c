import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { totalOf } from "@/lib/districts/counts";
import type { Period } from "@/lib/surveillance/series";
import { useTheme } from "../../../_charts/theme";
import { useFormat } from "../../../_language/use-format";
import { countPoints, DatedChart } from "./dated-chart";

export function CountsChart({ periods }: { periods: Period[] }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const theme = useTheme();
  if (periods.length === 0) return null;
  const [first, last] = [periods[0]!, periods.at(-1)!];
  const name = t("districts.reported");
  return (
    <div>
      <p className="text-sm">
        {t("districts.span", {
          total: format.number(totalOf(periods)),
          from: format.day(first.start),
          to: format.day(last.end),
        })}{" "}
        {t("import.firstPeriod", { from: format.day(first.start), to: format.day(first.end) })}
      </p>
      <DatedChart
        name={name}
        series={[
          {
            type: "line",
            name,
            data: countPoints(periods),
            color: theme.ink,
            symbol: "circle",
            symbolSize: periods.length > 120 ? 2 : 5,
            lineStyle: { width: 1 },
          },
        ]}
      />
    </div>
  );
}
