import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { describeProblem } from "@/lib/problems/problem";
import { instantAt } from "@/lib/scenario/calendar";
import { trpc, type Output } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Select } from "../../../_ui/form";
import { Panel } from "../../../_ui/panel";
import { ErrorNotice, Loading } from "../../../_ui/states";
import { useWorkspace } from "../workspace";
import { Overlaid } from "./curves";

function Runs({ runs: { rows, timeline } }: { runs: Output["comparison"]["runAcross"] }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  if (rows.length === 0) return <p className="text-sm text-muted">{t("compare.noSets")}</p>;
  const x = (time: number): number => (timeline.startDate ? instantAt(timeline.startDate, timeline.unit, time) : time);
  const lines = rows.flatMap(({ name, run }) =>
    run.ok ? [{ name, points: run.value.curve.map(([time, sick]) => [x(time), sick]) }] : [],
  );
  return (
    <>
      <Overlaid name={`${t("explore.sickRate")} · ${t("common.simulated")}`} lines={lines} timeline={timeline} />
      <div tabIndex={0} className="max-h-96 overflow-auto">
        <table className="data-table">
          <thead>
            <tr>
              {[t("districts.district"), "R₀", t("summary.peak"), t("summary.cases"), t("compare.rate")].map(
                (label) => (
                  <th key={label}>{label}</th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ id, name, set, run }) => {
              const { peak, cases, population } = run.ok
                ? run.value.summary
                : { peak: { sick: 0 }, cases: 0, population: 1 };
              return (
                <tr key={id}>
                  <td>
                    {name} <span className="hint">{set}</span>
                  </td>
                  {run.ok ? (
                    [format.r0(run.value.r0), ...[peak.sick, cases, (1e5 * cases) / population].map(format.count)].map(
                      (text, i) => <td key={i}>{text}</td>,
                    )
                  ) : (
                    <td colSpan={4} className="text-danger">
                      {describeProblem(run.problem, format.locale)}
                    </td>
                  )}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </>
  );
}

export function Across({
  scenarioId,
  onChoose,
}: {
  scenarioId: string;
  onChoose: (id: string | null) => void;
}): ReactNode {
  const t = useTranslations();
  const { id: workspaceId, role } = useWorkspace();
  const scenarios = useQuery(trpc.scenario.list.queryOptions({ workspaceId, limit: 500 })).data?.items ?? [];
  const runs = useQuery(trpc.comparison.runAcross.queryOptions({ scenarioId }, { enabled: !!scenarioId }));
  const options = [
    { value: "", label: t("import.undecided") },
    ...scenarios.map(({ id, name }) => ({ value: id, label: name })),
  ];
  return (
    <Panel title={t("compare.across")} says={t("compare.acrossHint")}>
      <Select
        aria-label={t("compare.scenario")}
        disabled={!may(role, "edit")}
        value={scenarioId}
        options={options}
        onChange={(id) => onChoose(id || null)}
      />
      <ErrorNotice error={runs.error} />
      {runs.data ? <Runs runs={runs.data} /> : runs.isFetching && <Loading />}
    </Panel>
  );
}
