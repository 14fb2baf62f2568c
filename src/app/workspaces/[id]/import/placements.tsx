import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { describeCause } from "@/lib/problems/problem";
import { api, trpc, type Output } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Select } from "../../../_ui/form";
import { Failed, Loading } from "../../../_ui/states";
import { useWorkspace } from "../workspace";

type Districts = Output["district"]["list"]["districts"];

async function allDistricts(workspaceId: string, cursor?: string): Promise<Districts> {
  const { districts, nextCursor } = await api.district.list.query({ workspaceId, cursor, limit: 500 });
  return nextCursor ? [...districts, ...(await allDistricts(workspaceId, nextCursor))] : districts;
}

/** Which district each name in the file goes to, and what that adds or changes. */
export function Placements({
  rows,
  onChange,
}: {
  rows: Output["import"]["preview"]["rows"];
  onChange: (source: string, target: string) => void;
}): ReactNode {
  const t = useTranslations("import");
  const format = useFormat();
  const { id: workspaceId } = useWorkspace();
  // A name may go to any district. The key is under the list's, so that the two are refreshed together.
  const {
    data: districts,
    error,
    refetch,
  } = useQuery({
    queryKey: [...trpc.district.list.pathKey(), { allOf: workspaceId }],
    queryFn: () => allDistricts(workspaceId),
  });
  // Hundreds of rows, each listing hundreds of districts, would freeze the page. Only the row in use lists them all.
  const [active, setActive] = useState<string>();
  const count = (value: number | null): string => (value === null ? "–" : format.number(value));
  // Without its district among the options, a row would seem to go to a new one.
  if (!districts) return error ? <Failed error={error} onRetry={refetch} /> : <Loading />;
  return (
    <div tabIndex={0} className="max-h-96 overflow-auto">
      <table className="data-table">
        <thead className="sticky top-0 bg-surface">
          <tr>
            <th>{t("inFile")}</th>
            <th className="text-left!">{t("goesTo")}</th>
            <th>{t("cases")}</th>
            <th>{t("changes")}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ source, target, candidates, total, problem, added, changed, changedCount }, index) => {
            const likely = districts.filter(({ id }) => id === target || candidates.includes(id));
            const others =
              active === source || rows.length < 40 ? districts.filter((district) => !likely.includes(district)) : [];
            const option = ({ id, name }: { id: string; name: string }): { value: string; label: string } => ({
              value: id,
              label: name,
            });
            const options = [
              ...(target ? [] : [{ value: "", label: t("undecided") }]),
              ...likely.map(option),
              { value: "new", label: t("new") },
              { value: "skip", label: t("skip") },
              ...others.map(option),
            ];
            return (
              <tr key={index}>
                <td>{source}</td>
                <td className="min-w-40">
                  <Select
                    aria-label={t("goesToOf", { name: source })}
                    aria-invalid={!target || !!problem}
                    value={target ?? ""}
                    options={options}
                    onFocus={() => setActive(source)}
                    onChange={(next) => onChange(source, next)}
                  />
                </td>
                <td>{count(total)}</td>
                <td>
                  {problem ? (
                    <span className="text-danger">{describeCause(problem, format.locale)}</span>
                  ) : (
                    target !== "skip" && t("added", { added, changed: changedCount })
                  )}
                  {changed.map(({ end, from, to }) => (
                    <span key={end} className="hint block">{`${format.day(end)}: ${count(from)} → ${count(to)}`}</span>
                  ))}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
