import { type ReactNode } from "react";
import { useFormat } from "../../../_language/use-format";
import { Verdict } from "../_analysis/verdict";
import { Timeline } from "../_controls/timeline";
import type { Overlay } from "../../../_simulation/overlays";
import { useScenario } from "../_session/context";
import type { Meeting } from "../_session/use-meeting";
import { ChartPanel } from "../../../_simulation/chart-panel";
import { Figures, Sentence } from "../../../_simulation/headline";

export function Results({ overlays, meeting }: { overlays: Overlay[]; meeting: Meeting }): ReactNode {
  const format = useFormat();
  const { outcome, stale, scenario, name } = useScenario();
  const { view, changeView, cursors, point } = meeting;
  const { perHundredThousand } = view;
  const shown = { live: outcome, perHundredThousand };
  return (
    <div data-stale={stale} className="flex grow flex-col gap-3">
      <div className="min-h-18">
        <Sentence {...shown} />
        <div className="mt-1">
          <Verdict perHundredThousand={perHundredThousand} />
        </div>
      </div>
      <Figures {...shown} />
      <ChartPanel
        name={name}
        live={outcome}
        overlays={overlays}
        view={view}
        onView={changeView}
        cursors={cursors}
        onHover={point}
      />
      <Timeline />
      <p className="hint">
        {format.text(outcome.model.name)}. {scenario.description && format.text(scenario.description)}
      </p>
    </div>
  );
}
