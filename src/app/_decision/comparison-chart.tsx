import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { CourseChart, type Courses } from "../_charts/course-chart";
import { Segmented } from "../_ui/segmented";
import type { Answer } from "./comparison";
import { CurveChoice, useAxisName, withoutStart, type CurveName } from "./curve-choice";

const KEYS = { sick: "sick", newCases: "newCases", cases: "cumulativeCases", deaths: "cumulativeDeaths" } as const;

/** Each side's own curve. */
export function useOverlaid({ comparison, sides }: Answer, curve: CurveName): Courses {
  const t = useTranslations("decide");
  const { window, times, capacity, baseline, plans } = comparison;
  return {
    timeline: window,
    axisName: useAxisName(curve, window.unit),
    lines: [baseline, ...plans].flatMap(({ curves }, i) => {
      const values = curves[KEYS[curve]];
      return values ? [{ ...sides[i]!, label: sides[i]!.name, times, values }] : [];
    }),
    level: curve === "sick" && capacity !== null ? { value: capacity, label: t("capacity") } : undefined,
  };
}

export function ComparisonChart({ answer }: { answer: Answer }): ReactNode {
  const t = useTranslations();
  const [chosen, setChosen] = useState<CurveName>("sick");
  const [difference, setDifference] = useState(false);
  const { comparison, sides, paired } = answer;
  const deaths = comparison.plans.some((plan) => plan.difference.deathsAverted !== null);
  const curve = chosen === "deaths" && !deaths ? "sick" : chosen;
  const overlaid = useOverlaid(answer, curve);
  const averted: Courses = {
    timeline: comparison.window,
    axisName: `${t("decide.averted")}: ${overlaid.axisName}`,
    lines: comparison.plans.flatMap((plan, i) => {
      const values = plan.difference.curves[KEYS[curve]]?.map((value) => value && -value);
      return values ? [{ ...sides[i + 1]!, label: sides[i + 1]!.name, times: comparison.times, values }] : [];
    }),
    bands: paired?.plans.flatMap((plan, i) => {
      const band = plan.averted[curve];
      const { colour, name } = sides[i + 1]!;
      return band ? [{ ...withoutStart(curve, paired.times, band), colour, label: name }] : [];
    }),
  };
  const modes = [
    { value: false, label: t("decide.overlaid") },
    { value: true, label: t("decide.difference") },
  ];
  return (
    <>
      <div className="flex flex-wrap gap-2">
        <CurveChoice value={curve} deaths={deaths} onChange={setChosen} />
        <Segmented label={t("list.show")} options={modes} value={difference} onChange={setDifference} />
      </div>
      <CourseChart
        {...(difference ? averted : overlaid)}
        label={t("decide.chart")}
        note={
          difference ? [t("decide.differenceHint"), paired && t("sure.shading")].filter(Boolean).join(" ") : undefined
        }
      />
    </>
  );
}
