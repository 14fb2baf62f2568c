import type { EChartsOption } from "echarts";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { ParameterInfo } from "@/lib/model/info";
import { api, type Output } from "../../../_api/client";
import { guide, plainLine, planeOption } from "../../../_charts/plane";
import { COLOURS, useTheme } from "../../../_charts/theme";
import { useFormat } from "../../../_language/use-format";
import { useScenario } from "../_session/context";
import { Plot } from "./exploration";
import { SweepPicker, useAxisName, useSweep } from "./sweep-picker";
import { useFollowing } from "./use-analysis";

export function Bifurcation({ initial }: { initial: ParameterInfo }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const theme = useTheme();
  const axisName = useAxisName();
  const { scenario } = useScenario();
  const chosen = useSweep(initial);
  const latest = useFollowing("bifurcation", { sweep: chosen.sweep }, api.analysis.bifurcation.query);

  const draw = ({ sweep, scale, branches }: Output["analysis"]["bifurcation"]): EChartsOption => {
    const factor = scale === "proportions" ? 1e5 : 1;
    const lines = branches.map(({ points, endemic, stable }) => ({
      ...plainLine(
        points.map(([x, y]) => [x, factor * y]),
        endemic ? COLOURS.red : COLOURS.blue,
        2.5,
        !stable,
      ),
      clip: false,
    }));
    const name = `${t(scale === "proportions" ? "explore.sickRate" : "chart.sick")} · ${t("common.simulated")}`;
    const option = planeOption(
      theme,
      format,
      { name: axisName(sweep.parameter), min: sweep.min, max: sweep.max },
      { name },
      [...lines, guide(theme, { xAxis: scenario.parameters[sweep.parameter] ?? NaN }, t("explore.now"))],
    );
    // The axis line would fill the gaps in a dashed branch that lies on it.
    return { ...option, xAxis: { ...option.xAxis, axisLine: { show: false } } };
  };
  return (
    <>
      <SweepPicker label={t("controls.parameter")} chosen={chosen} />
      <Plot latest={latest} label={t("explore.bifurcation")} draw={draw} />
    </>
  );
}
