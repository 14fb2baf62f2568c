import { useSearchParams } from "next/navigation";
import { useTranslations } from "use-intl";
import { COLOURS, compartmentColours, type Theme } from "../_charts/theme";
import { useFormat } from "../_language/use-format";
import { casePeriod, NEW_CASES, REPORTED, SICK, type Simulation } from "./curves";

export interface Curve {
  key: string;
  label: string;
  colour: (theme: Theme) => string;
  /** At a district's size the susceptible dwarf everything, so only the headline curves start out shown. */
  headline: boolean;
}

/** The curves that can be shown for a run. */
export function useCurves(live: Simulation): Curve[] {
  const t = useTranslations("chart");
  const format = useFormat();
  const linked = useSearchParams().get("curves")?.split(",");
  const { model, scenario } = live;
  const colours = compartmentColours(model);
  const length = casePeriod(live);
  const isWeek = length === 7 && model.timeUnit === "day";
  const period =
    length === 1 || isWeek
      ? format.timeUnit(isWeek ? "week" : model.timeUnit)
      : `${format.number(length)} ${format.timeUnits(model.timeUnit)}`;
  const sick = model.compartments.filter((compartment) => compartment.sick);
  const sole = sick.length === 1 ? sick[0]! : undefined;

  const curves: Curve[] = [];
  if (model.flows.some((flow) => flow.infection))
    curves.push({ key: NEW_CASES, label: t("newCases", { period }), colour: (theme) => theme.accent, headline: true });
  if (scenario.reported) {
    curves.push({
      key: REPORTED,
      label: scenario.reported.label ? format.text(scenario.reported.label) : t("reported"),
      colour: (theme) => theme.ink,
      headline: true,
    });
  }
  if (sick.length > 0) {
    const label = sole ? `${t("sick")} (${sole.id})` : t("sick");
    curves.push({ key: SICK, label, colour: () => (sole ? colours.get(sole.id)! : COLOURS.purple), headline: true });
  }
  for (const compartment of model.compartments.filter((other) => other !== sole)) {
    curves.push({
      key: compartment.id,
      label: format.label(compartment),
      colour: () => colours.get(compartment.id)!,
      headline: sick.length === 0,
    });
  }
  // A link may name the compartments to start with.
  const named = (key: string): boolean => !!linked?.includes(key === SICK ? (sole?.id ?? key) : key);
  return linked ? curves.map((curve) => ({ ...curve, headline: named(curve.key) })) : curves;
}
