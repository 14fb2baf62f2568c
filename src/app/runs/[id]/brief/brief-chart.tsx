import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { sickCurve } from "@/lib/scenario/population";
import { Chart, renderSvg } from "../../../_charts/chart";
import { CourseLegend, courseOption, type Courses } from "../../../_charts/course-chart";
import { COLOURS, LIGHT, useTheme } from "../../../_charts/theme";
import type { Answer } from "../../../_decision/comparison";
import { useOverlaid } from "../../../_decision/comparison-chart";
import { useAxisName } from "../../../_decision/curve-choice";
import { useFormat } from "../../../_language/use-format";
import { timelineOf, type Simulation } from "../../../_simulation/curves";

/** A canvas keeps the screen's width and colours when printed, so paper gets a drawing of its own. */
function PrintableChart({ courses }: { courses: Courses }): ReactNode {
  const t = useTranslations("decide");
  const format = useFormat();
  const theme = useTheme();
  const drawing = useQuery({
    queryKey: ["drawing", format.locale, courses.lines.map(({ values }) => values), courses.level],
    queryFn: () => renderSvg(courseOption(courses, LIGHT, format), 760, 210),
    gcTime: 0,
  });
  return (
    <figure className="grid break-inside-avoid grid-cols-1 gap-1">
      <Chart option={courseOption(courses, theme, format)} label={t("chart")} className="h-64 print:hidden" />
      {drawing.data && <img src={drawing.data} alt={t("chart")} className="hidden w-full print:block" />}
      <CourseLegend lines={courses.lines} />
    </figure>
  );
}

export function BriefChart({ answer }: { answer: Answer }): ReactNode {
  return <PrintableChart courses={useOverlaid(answer, "sick")} />;
}

export function LoneChart({ live }: { live: Simulation }): ReactNode {
  const t = useTranslations("curve");
  const { model, result } = live;
  const lines = [{ label: t("sick"), colour: COLOURS.blue, times: result.times, values: sickCurve(model, result) }];
  return (
    <PrintableChart courses={{ timeline: timelineOf(live), axisName: useAxisName("sick", model.timeUnit), lines }} />
  );
}
