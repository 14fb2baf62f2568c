import { ChartSpline } from "lucide-react";
import { memo, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Chart } from "../../../_charts/chart";
import { useTheme } from "../../../_charts/theme";
import { useFormat } from "../../../_language/use-format";
import { Button } from "../../../_ui/button";
import { Segmented } from "../../../_ui/segmented";
import { Empty } from "../../../_ui/states";
import type { Overlay } from "../_runs/overlays";
import { pointsOf, type Simulation } from "./curves";
import { Downloads } from "./downloads";
import { Legend } from "./legend";
import { timeOption, type Line, type TimeChart } from "./time-option";
import { useCurves, type Curve } from "./use-curves";
import { ValueTable } from "./value-table";
import { WHOLE, ZoomButtons } from "./zoom-buttons";

interface Props {
  live: Simulation;
  overlays: Overlay[];
  perHundredThousand: boolean;
  onMeasure: (perHundredThousand: boolean) => void;
}

/** How the chart is viewed is each person's own choice, and is not shared with the room. */
export const ChartPanel = memo(function ChartPanel({
  live,
  overlays,
  perHundredThousand,
  onMeasure,
}: Props): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const theme = useTheme();
  const curves = useCurves(live);
  const [toggled, setToggled] = useState<Record<string, boolean>>({});
  const [log, setLog] = useState(false);
  const [table, setTable] = useState(false);
  const [zoom, setZoom] = useState(WHOLE);

  const isShown = ({ key, headline }: Curve): boolean => (Object.hasOwn(toggled, key) ? toggled[key]! : headline);
  const lines = [undefined, ...overlays].flatMap((overlay) =>
    curves.filter(isShown).flatMap((curve): Line[] => {
      const points = pointsOf(live, overlay ?? live, curve.key, perHundredThousand);
      return points
        ? [{ curve, points, dash: overlay?.dash, label: overlay ? `${curve.label} · ${overlay.name}` : curve.label }]
        : [];
    }),
  );
  const { scenario, model } = live;
  const seasonal = model.parameters.filter(({ id }) => scenario.seasonality.some(({ parameter }) => parameter === id));
  const measures = [
    { value: false, label: t("chart.counts") },
    { value: true, label: t("chart.rates") },
  ];
  const chart: TimeChart = {
    live,
    lines,
    log,
    zoom,
    format,
    theme,
    axisName: `${t(perHundredThousand ? "chart.rates" : "chart.counts")} · ${t(scenario.reported ? "chart.linesSimulated" : "common.simulated")}`,
    seasonName: t("chart.seasonStrip", { names: seasonal.map(format.label).join(", ") }),
  };

  return (
    <div className="card flex grow flex-col gap-2 p-3">
      <div className="flex flex-wrap items-center gap-2">
        <Segmented label={t("chart.measure")} options={measures} value={perHundredThousand} onChange={onMeasure} />
        <Button aria-pressed={log} onClick={() => setLog(!log)}>
          {t("chart.log")}
        </Button>
        <Button aria-pressed={table} onClick={() => setTable(!table)}>
          {t("chart.table")}
        </Button>
        <div className="flex grow justify-end gap-2">
          <ZoomButtons zoom={zoom} onChange={setZoom} />
          <Downloads chart={chart} />
        </div>
      </div>
      <Legend
        curves={curves}
        isShown={isShown}
        overlays={overlays}
        onToggle={(curve) => setToggled({ ...toggled, [curve.key]: !isShown(curve) })}
      />
      <div className="relative min-h-80 grow">
        {lines.length > 0 ? (
          <Chart option={timeOption(chart)} label={t("chart.label")} className="absolute! inset-0" onZoom={setZoom} />
        ) : (
          <Empty icon={<ChartSpline />} title={t("chart.nothingShown")} />
        )}
      </div>
      {table && <ValueTable chart={chart} />}
      <p className="hint">
        {t("chart.casesHint")}{" "}
        {scenario.reported?.source && t("chart.reportedSource", { source: format.text(scenario.reported.source) })}
      </p>
    </div>
  );
});
