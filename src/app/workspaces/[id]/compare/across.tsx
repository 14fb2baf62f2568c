import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { describeProblem } from "@/lib/problems/problem";
import { instantAt } from "@/lib/scenario/calendar";
import { trpc, type Output } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Select } from "../../../_ui/form";
import { Pager } from "../../../_ui/pager";
import { Panel } from "../../../_ui/panel";
import { ErrorNotice, Loading } from "../../../_ui/states";
import { useDebounced } from "../../../_ui/use-debounced";
import { useWorkspace } from "../workspace";
import { Overlaid } from "./curves";
import { PAGE } from "./rows";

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

function PagedRuns({ scenarioId }: { scenarioId: string }): ReactNode {
  const [offset, setOffset] = useState(0);
  const runs = useQuery(
    trpc.comparison.runAcross.queryOptions(
      { scenarioId, cursor: String(offset), limit: PAGE },
      { placeholderData: keepPreviousData },
    ),
  );
  if (runs.data && offset > 0 && offset >= runs.data.total) setOffset(0);
  return (
    <>
      <ErrorNotice error={runs.error} />
      {runs.data ? (
        <>
          <Pager range={{ offset, size: PAGE, total: runs.data.total }} onChange={setOffset} />
          <div data-stale={runs.isPlaceholderData} className="grid grid-cols-1 gap-3">
            <Runs runs={runs.data} />
          </div>
        </>
      ) : (
        runs.isFetching && <Loading />
      )}
    </>
  );
}

interface Props {
  scenarioId: string;
  onChoose: (id: string | null) => void;
}

/** Offers the newest scenarios, and a search where there are more. */
function ScenarioPicker({ scenarioId, onChoose }: Props): ReactNode {
  const t = useTranslations();
  const { id: workspaceId, role } = useWorkspace();
  const [typed, setTyped] = useState("");
  const search = useDebounced(typed.trim(), 150);
  const list = useQuery(
    trpc.scenario.list.queryOptions({ workspaceId, search }, { placeholderData: keepPreviousData }),
  );
  const found = list.data?.items ?? [];
  const unlisted = !!scenarioId && !!list.data && !found.some(({ id }) => id === scenarioId);
  const chosen = useQuery(trpc.scenario.get.queryOptions({ id: scenarioId }, { enabled: unlisted })).data;
  const options = [
    { value: "", label: t("import.undecided") },
    ...(unlisted && chosen ? [chosen, ...found] : found).map(({ id, name }) => ({ value: id, label: name })),
  ];
  const edits = may(role, "edit");
  return (
    <div className="flex gap-2 max-sm:flex-col">
      {edits && (typed || search || list.isPlaceholderData || list.data?.nextCursor) && (
        <input
          type="search"
          className="input sm:max-w-56"
          maxLength={200}
          aria-label={t("compare.findScenario")}
          placeholder={t("compare.findScenario")}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      )}
      <Select
        aria-label={t("compare.scenario")}
        disabled={!edits}
        value={scenarioId}
        options={options}
        onChange={(id) => onChoose(id || null)}
      />
    </div>
  );
}

export function Across({ scenarioId, onChoose }: Props): ReactNode {
  const t = useTranslations("compare");
  return (
    <Panel title={t("across")} says={t("acrossHint")}>
      <ScenarioPicker scenarioId={scenarioId} onChoose={onChoose} />
      {scenarioId && <PagedRuns key={scenarioId} scenarioId={scenarioId} />}
    </Panel>
  );
}
