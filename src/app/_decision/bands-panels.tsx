import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Bands } from "@/lib/uncertainty/bands";
import type { Spread } from "@/lib/uncertainty/spread";
import { api } from "../_api/client";
import { CourseChart } from "../_charts/course-chart";
import { useTheme } from "../_charts/theme";
import { useFormat } from "../_language/use-format";
import { timelineOf, type Simulation } from "../_simulation/curves";
import { Panel } from "../_ui/panel";
import { ErrorNotice } from "../_ui/states";
import { Caveats, useDrawCaveats } from "./caveats";
import { CurveChoice, useAxisName, withoutStart, type CurveName } from "./curve-choice";
import { Influences } from "./influences";
import { fingerprint, StudyProgress, useStudy, type Source } from "./use-study";

function SpreadTable({ bands, live }: { bands: Bands; live: Simulation }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { cases, deaths, peak, peakTime, aboveCapacity } = bands.outcomes;
  const rows: [string, Spread | null, (value: number) => string][] = [
    [t("summary.cases"), cases, format.about],
    [t("summary.deaths"), deaths, format.about],
    [t("summary.peak"), peak, format.about],
    [t("decide.peakTime"), peakTime, (time) => format.time(timelineOf(live), Math.round(time))],
    [t("decide.overCapacity", { units: format.timeUnits(live.model.timeUnit) }), aboveCapacity, format.number],
    ["R₀", bands.r0, format.r0],
  ];
  return (
    <div tabIndex={0} role="group" aria-label={t("sure.figures")} className="overflow-x-auto">
      <table className="data-table">
        <thead>
          <tr>
            <th>{t("common.simulated")}</th>
            <th>{t("sure.median")}</th>
            <th>{t("sure.range", { percent: 50 })}</th>
            <th>{t("sure.range", { percent: 95 })}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(
            ([label, spread, write]) =>
              spread && (
                <tr key={label}>
                  <th scope="row">{label}</th>
                  <td className="font-medium">{write(spread.median)}</td>
                  <td>{`${write(spread.lower50)} – ${write(spread.upper50)}`}</td>
                  <td>{`${write(spread.lower95)} – ${write(spread.upper95)}`}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </div>
  );
}

/** What follows from not knowing a scenario's values: bands that fill in, and which unknown matters. */
export function BandsPanels({ source, live }: { source: Source; live: Simulation }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const theme = useTheme();
  const caveats = useDrawCaveats();
  const capacity = live.scenario.decision?.capacity;
  const study = useStudy("bands", source, fingerprint(live.scenario, capacity), api.decision.bands.query);
  const [chosen, setChosen] = useState<CurveName>("sick");
  const bands = study.data?.result;
  const curve = bands?.curves[chosen] ? chosen : "sick";
  const axisName = useAxisName(curve, live.model.timeUnit);
  const shown = bands && withoutStart(curve, bands.times, bands.curves[curve]!);
  const { cases, aboveCapacity } = bands?.outcomes ?? {};
  return (
    <>
      <Panel title={t("sure.title")}>
        <ErrorNotice error={study.error} places={{ uncertainty: "" }} />
        {bands && shown && cases && (
          <div data-stale={study.stale} className="grid grid-cols-1 gap-3">
            <p data-testid="spread" className="text-[17px] leading-6 text-pretty">
              {t("sure.sentence", {
                median: format.about(cases.median),
                lower: format.about(cases.lower95),
                upper: format.about(cases.upper95),
                draws: bands.draws.used,
              })}{" "}
              {aboveCapacity && t("sure.capacityChance", { chance: format.percent(aboveCapacity.chance) })}
            </p>
            <Caveats lines={caveats(bands.draws, bands.notes)} />
            <CurveChoice value={curve} deaths={!!bands.curves.deaths} onChange={setChosen} />
            <CourseChart
              label={t("sure.chart")}
              note={t("sure.shading")}
              timeline={timelineOf(live)}
              axisName={axisName}
              lines={[{ label: t("sure.median"), colour: theme.accent, times: shown.times, values: shown.band.median }]}
              bands={[{ ...shown, colour: theme.accent }]}
              level={
                curve === "sick" && capacity !== undefined
                  ? { value: capacity, label: t("decide.capacity") }
                  : undefined
              }
            />
            <SpreadTable bands={bands} live={live} />
            <p className="hint">{t("sure.scope")}</p>
          </div>
        )}
        <StudyProgress study={study} />
      </Panel>
      {bands && (
        <div data-stale={study.stale}>
          <Influences influences={bands.influences} deaths={!!bands.outcomes.deaths} />
        </div>
      )}
    </>
  );
}
