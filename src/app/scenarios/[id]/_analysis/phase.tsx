import type { EChartsOption } from "echarts";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { sum } from "@/lib/numeric/vector";
import { api, type Output } from "../../../_api/client";
import { plainLine, planeOption } from "../../../_charts/plane";
import { useTheme } from "../../../_charts/theme";
import { useFormat } from "../../../_language/use-format";
import { Labelled, Select } from "../../../_ui/form";
import { useScenario } from "../_session/context";
import { Plot } from "./exploration";
import { useFollowing, type Analysis } from "./use-analysis";

export function Phase({ analysis: { equilibria, scale } }: { analysis: Analysis }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const theme = useTheme();
  const { model, scenario } = useScenario().outcome;
  const { compartments } = model;
  const [chosen, choose] = useState<{ x?: string; y?: string }>({});
  const options = compartments.map((compartment) => ({ value: compartment.id, label: format.label(compartment) }));
  const known = (id: string | undefined): string | undefined => options.find(({ value }) => value === id)?.value;
  const axes = {
    x: known(chosen.x) ?? compartments[0]!.id,
    y: known(chosen.y) ?? (compartments.slice(1).find(({ sick }) => sick) ?? compartments[1]!).id,
  };
  const latest = useFollowing("phase", axes, api.analysis.phase.query);

  const draw = ({ x, y, run, others }: Output["analysis"]["phase"]): EChartsOption => {
    const labelOf = (id: string): string => options.find(({ value }) => value === id)?.label ?? id;
    const dots = equilibria
      .filter(({ state }) => Object.hasOwn(state, x) && Object.hasOwn(state, y))
      .map(({ state, stabilityAtFixedSize }) => {
        const size = scale === "proportions" ? sum(Object.keys(state).map((id) => scenario.initial[id] ?? 0)) : 1;
        const itemStyle = {
          color: stabilityAtFixedSize === "stable" ? theme.ink : theme.surface,
          borderColor: theme.ink,
          borderWidth: 1.5,
          opacity: 1,
        };
        return { value: [size * state[x]!, size * state[y]!], itemStyle };
      });
    return planeOption(
      theme,
      format,
      { name: labelOf(x), scale: true },
      { name: `${labelOf(y)} · ${t("common.simulated")}`, scale: true },
      [
        ...others.map((path) => plainLine(path, theme.edge, 1)),
        plainLine(run, theme.accent, 2.5),
        { type: "scatter", symbol: "rect", symbolSize: 4, color: theme.edge, data: others.map((path) => path[0]!) },
        { type: "scatter", symbol: "rect", symbolSize: 9, color: theme.accent, data: [run[0]!] },
        { type: "scatter", symbolSize: 10, z: 5, data: dots },
      ],
    );
  };
  return (
    <>
      <div className="grid grid-cols-2 gap-2">
        {(["x", "y"] as const).map((axis) => (
          <Labelled key={axis} label={t(axis === "x" ? "explore.across" : "explore.up")}>
            {(id) => (
              <Select
                id={id}
                value={axes[axis]}
                options={options}
                onChange={(value) => choose({ ...axes, [axis]: value })}
              />
            )}
          </Labelled>
        ))}
      </div>
      <Plot latest={latest} label={t("explore.phase")} draw={draw} />
    </>
  );
}
