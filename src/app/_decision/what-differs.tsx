import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { figuresOnly } from "@/lib/decision/sides";
import type { NamedScenario } from "@/lib/scenario/changes";
import { differences } from "@/lib/scenario/differences";
import { DifferenceList } from "../_simulation/difference-list";
import { useFields } from "../_simulation/use-fields";
import type { Answer, NamedSide } from "./comparison";

const values = ({ scenario }: NamedSide): NamedScenario => ({
  name: "",
  scenario: { ...figuresOnly(scenario), uncertainty: undefined, basis: undefined, modelSource: undefined },
});

function Plan({ baseline, plan, shown }: { baseline: NamedSide; plan: NamedSide; shown?: number }): ReactNode {
  const t = useTranslations("decide");
  const changed = differences(values(baseline), values(plan));
  const fields = useFields(plan);
  return (
    <div>
      <h3 className="font-semibold">{plan.name}</h3>
      {changed.length === 0 && <p className="text-muted">{t("sameAsBaseline")}</p>}
      <DifferenceList differences={changed} fields={fields} shown={shown} />
    </div>
  );
}

export function WhatDiffers({ answer: { sides }, shown }: { answer: Answer; shown?: number }): ReactNode {
  return sides.slice(1).map((plan) => <Plan key={plan.id} baseline={sides[0]!} plan={plan} shown={shown} />);
}
