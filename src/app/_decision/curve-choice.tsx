import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { TimeUnit } from "@/lib/model/time-units";
import type { Band } from "@/lib/uncertainty/spread";
import { useFormat } from "../_language/use-format";
import { Select } from "../_ui/form";

const CURVES = ["sick", "newCases", "cases", "deaths"] as const;
export type CurveName = (typeof CURVES)[number];

export function CurveChoice(props: {
  value: CurveName;
  deaths: boolean;
  onChange: (curve: CurveName) => void;
}): ReactNode {
  const t = useTranslations("curve");
  const options = CURVES.filter((name) => props.deaths || name !== "deaths").map((value) => ({
    value,
    label: t(value),
  }));
  return (
    <div className="w-56 max-w-full">
      <Select aria-label={t("choose")} value={props.value} options={options} onChange={props.onChange} />
    </div>
  );
}

export function useAxisName(curve: CurveName, unit: TimeUnit): string {
  const t = useTranslations();
  const format = useFormat();
  const name = curve === "newCases" ? t("chart.newCases", { period: format.timeUnit(unit) }) : t(`curve.${curve}`);
  return `${name} · ${t("common.simulated")}`;
}

/** New cases are those of the period that ends at a time, so there are none to show at the first. */
export function withoutStart(curve: CurveName, times: number[], band: Band): { times: number[]; band: Band } {
  const rest = (values: number[]): number[] => values.slice(curve === "newCases" ? 1 : 0);
  const parts = Object.entries(band).map(([key, values]) => [key, rest(values as number[])]);
  return { times: rest(times), band: Object.fromEntries(parts) as Band };
}
