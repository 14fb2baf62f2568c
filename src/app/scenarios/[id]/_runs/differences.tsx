import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { useFormat } from "../../../_language/use-format";
import type { Simulation } from "../_results/curves";
import { useScenario } from "../_session/context";

const PARTS = {
  initial: "controls.initial",
  interventions: "interventions.title",
  seasonality: "seasons.title",
  horizon: "controls.horizon",
} as const;

/** The same for equal values, in whatever order their keys were written. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === "object" && !Array.isArray(part) ? Object.entries(part).sort() : part,
  );
}

/** Why a saved run's curves are not the live ones. */
export function Differences({ saved }: { saved: Simulation }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { scenario } = useScenario();
  const now = new Map(Object.entries(scenario.parameters));
  const values = saved.model.parameters.flatMap((parameter) => {
    const [then, present] = [saved.scenario.parameters[parameter.id]!, now.get(parameter.id)];
    return present === undefined || present === then
      ? []
      : [
          t("runs.was", {
            name: format.label(parameter),
            then: format.number(then, 4),
            now: format.number(present, 4),
          }),
        ];
  });
  const parts = (Object.keys(PARTS) as (keyof typeof PARTS)[])
    .filter((key) => canonical(saved.scenario[key]) !== canonical(scenario[key]))
    .map((key) => t("runs.differs", { name: t(PARTS[key]) }));
  return (
    <ul className="hint pb-1 empty:hidden">
      {[...values, ...parts].map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ul>
  );
}
