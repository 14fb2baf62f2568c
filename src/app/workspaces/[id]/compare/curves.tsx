import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { within } from "@/lib/districts/counts";
import { plainLine } from "../../../_charts/plane";
import { COLOURS } from "../../../_charts/theme";
import { useFormat, type Timeline } from "../../../_language/use-format";
import { isPartial, rangeValues, type Range } from "../../../_ui/pager";
import { Panel } from "../../../_ui/panel";
import { countPoints, DatedChart } from "../_shared/dated-chart";
import type { Comparison } from "./rows";

const PALETTE = [COLOURS.blue, COLOURS.red, COLOURS.green, COLOURS.orange, COLOURS.purple, COLOURS.sky, COLOURS.pink];

/** The first few districts get a colour each. More than that could not be told apart, so the rest are grey. */
export function Overlaid({
  name,
  lines,
  timeline,
}: {
  name: string;
  lines: { name: string; points: (number | null)[][] }[];
  timeline?: Timeline;
}): ReactNode {
  const series = lines.map((line, i) => ({
    ...plainLine(line.points, PALETTE[i] ?? "#85858566", PALETTE[i] ? 2 : 1),
    name: line.name,
    z: PALETTE[i] ? 3 : 2,
  }));
  return (
    <>
      <DatedChart name={name} series={series} timeline={timeline} className="h-72" />
      <ul className="flex flex-wrap gap-x-3 text-xs">
        {lines.slice(0, PALETTE.length).map((line, i) => (
          <li key={line.name} className="flex items-center gap-1.5">
            <span className="h-0.75 w-3.5" style={{ background: PALETTE[i] }} /> {line.name}
          </li>
        ))}
      </ul>
    </>
  );
}

export function Curves({ comparison: { rows, view }, range }: { comparison: Comparison; range: Range }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const dates = { from: view.from ?? undefined, to: view.to ?? undefined };
  const which = isPartial(range) ? t("compare.onPage", rangeValues(range)) : "";
  const lines = rows
    .filter(({ rate }) => rate !== null)
    .sort((a, b) => b.rate! - a.rate!)
    .map((row) => ({ ...row, points: countPoints(within(row.periods, dates), 1e5 / row.population!) }));
  if (!lines.some(({ points }) => points.length > 1)) return null;

  const [left, right] = [
    Math.min(...lines.map(({ points }) => points[0]![0]!)),
    Math.max(...lines.map(({ points }) => points.at(-1)![0]!)),
  ];
  const top = Math.max(...lines.map(({ points }) => points.reduce((most, [, y]) => Math.max(most, y ?? 0), 0))) || 1;
  const at = (x: number, y: number): string =>
    `${(3 + (194 * (x - left)) / (right - left || 1)).toFixed(1)},${(77 - (74 * y) / top).toFixed(1)}`;
  return (
    <>
      <Panel title={t("compare.curves")} says={which}>
        <Overlaid name={t("chart.rates")} lines={lines} />
      </Panel>
      <Panel title={t("compare.multiples")} says={`${which} ${t("compare.multiplesHint", { top: format.count(top) })}`}>
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-3 lg:grid-cols-5">
          {lines.map(({ id, name, points, fit }) => (
            <figure key={id}>
              <figcaption className="truncate text-xs font-medium">{name}</figcaption>
              <svg aria-hidden viewBox="0 0 200 80" className="rounded border border-line" fill="none">
                {fit && (
                  <polyline
                    className="stroke-accent"
                    strokeWidth={1.5}
                    points={fit.curve
                      .map(([end, , fitted]) => at(Date.parse(end), (1e5 * fitted) / fit.population))
                      .join(" ")}
                  />
                )}
                <path
                  className="stroke-ink"
                  strokeWidth={points.length > 100 ? 1.5 : 3}
                  strokeLinecap="round"
                  d={points.map(([x, y]) => (y === null ? "" : `M${at(x!, y!)}h0`)).join("")}
                />
              </svg>
            </figure>
          ))}
        </div>
      </Panel>
    </>
  );
}
