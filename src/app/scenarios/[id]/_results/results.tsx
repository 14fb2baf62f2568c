import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { useFormat } from "../../../_language/use-format";
import { Badge } from "../../../_ui/states";
import type { Overlay } from "../_runs/overlays";
import { useScenario } from "../_session/context";
import { ChartPanel } from "./chart-panel";
import { Figures, Sentence } from "./headline";

export function Results({ overlays }: { overlays: Overlay[] }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { outcome, stale, scenario } = useScenario();
  const [perHundredThousand, setPerHundredThousand] = useState(false);
  const shown = { live: outcome, perHundredThousand };
  return (
    <div data-stale={stale} className="flex grow flex-col gap-3">
      <div className="flex flex-wrap items-center gap-1.5">
        <Badge tone="caution">{t("common.simulated")}</Badge>
        {scenario.basis && <Badge>{t(`basis.${scenario.basis}`)}</Badge>}
        <span className="hint">{format.text(outcome.model.name)}</span>
      </div>
      <Sentence {...shown} />
      <Figures {...shown} />
      <ChartPanel {...shown} overlays={overlays} onMeasure={setPerHundredThousand} />
      {scenario.description && <p className="hint">{format.text(scenario.description)}</p>}
    </div>
  );
}
