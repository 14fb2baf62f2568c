import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { useFormat } from "../../../_language/use-format";
import { Button } from "../../../_ui/button";
import { download } from "../../../_ui/files";
import { Panel } from "../../../_ui/panel";
import { Badge } from "../../../_ui/states";
import { Estimated, FitStatus, Quality } from "../_shared/fit-parts";
import { useWorkspace } from "../workspace";
import { columnsOf, sideOf, trusted, type Row, type Value } from "./rows";

/** One row of the forest plot. The upright line is R0 = 1, and an interval that runs off the edge is dashed. */
function Whisker({ r0, top }: { r0: Value | undefined; top: number }): ReactNode {
  const x = (value: number): string => `${4 + 92 * Math.min(1, value / top)}%`;
  return (
    <svg aria-hidden className="block h-8 w-full min-w-32 text-accent">
      <line x1={x(1)} x2={x(1)} y2="100%" className="stroke-edge" />
      {r0 && (
        <>
          <line
            x1={x(r0.lower ?? 0)}
            x2={x(r0.upper ?? top)}
            y1="50%"
            y2="50%"
            stroke="currentColor"
            strokeDasharray={r0.lower === null || (r0.upper ?? Infinity) > top ? "4 3" : undefined}
            strokeWidth={2}
          />
          <circle cx={x(r0.value)} cy="50%" r={4} fill="currentColor" />
        </>
      )}
    </svg>
  );
}

export function ComparisonTable({ rows, dataset }: { rows: Row[]; dataset: { id: string; name: string } }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { id: workspaceId } = useWorkspace();
  const [sort, setSort] = useState({ key: "rate", sign: -1 });
  const columns = columnsOf(rows);
  const estimated = (value: Value | undefined): Value | undefined =>
    value?.standing === "estimated" ? value : undefined;
  const fixed = {
    name: t("districts.district"),
    population: t("controls.population"),
    cases: t("import.cases"),
    rate: t("compare.rate"),
  };
  const keyOf = (row: Row): string | number | null | undefined => {
    const column = columns.find(({ key }) => `fit ${key}` === sort.key);
    return column ? estimated(column.of(row))?.value : row[sort.key as keyof typeof fixed];
  };
  const sorted = rows.toSorted((first, second) => {
    const [a, b] = [keyOf(first) ?? null, keyOf(second) ?? null];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sort.sign * (typeof a === "string" ? a.localeCompare(String(b)) : a - Number(b));
  });
  const plotted = rows.some((row) => trusted(row, row.fit?.r0));
  const most = Math.max(...rows.map(({ reported }) => reported));
  const top = Math.ceil(
    Math.max(
      2,
      ...rows.map((row) => Math.min(estimated(columns[0]?.of(row))?.upper ?? 0, 2 * (row.fit?.r0?.value ?? 0))),
    ),
  );

  const save = async (kind: "csv" | "xlsx"): Promise<void> => {
    const { tableToCsv, tableToXlsx } = await import("@/lib/surveillance/export");
    const heads = columns.flatMap(({ label }) => [
      format.text(label),
      t("compare.lower", { name: format.text(label) }),
      t("compare.upper", { name: format.text(label) }),
    ]);
    const cells = (value: Value | undefined): (string | number | null)[] =>
      !value
        ? [null, null, null]
        : value.standing === "estimated"
          ? [value.value, value.lower, value.upper]
          : [t(`fit.${value.standing}`, { value: format.number(value.value) }), null, null];
    const table = [
      [...Object.values(fixed), t("compare.periods"), ...heads, t("compare.status")],
      ...sorted.map((row) => [
        row.name,
        row.population,
        row.cases,
        row.rate,
        row.reported,
        ...columns.flatMap(({ of }) => cells(of(row))),
        row.fit && t(`fit.${row.fit.quality}`),
      ]),
    ];
    download(
      dataset.name,
      kind,
      new Blob([kind === "csv" ? tableToCsv(table, format.locale) : new Uint8Array(tableToXlsx(table))]),
    );
  };
  const heading = (key: string, label: string): ReactNode => (
    <th key={key} aria-sort={sort.key === key ? (sort.sign > 0 ? "ascending" : "descending") : undefined}>
      <button
        className="[text-align:inherit] hover:text-ink"
        onClick={() => setSort({ key, sign: sort.key === key ? -sort.sign : key === "name" ? 1 : -1 })}
      >
        {label}
        {sort.key === key && <span aria-hidden>{sort.sign > 0 ? " ↑" : " ↓"}</span>}
      </button>
    </th>
  );
  const count = (value: number | null): string => (value === null ? "–" : format.count(value));

  return (
    <Panel title={t("compare.table")} says={t("compare.tableHint")}>
      <div className="relative max-h-[36rem] overflow-auto">
        <table className="data-table">
          <thead className="sticky top-0 bg-surface align-bottom">
            <tr>
              {Object.entries(fixed).map(([key, label]) => heading(key, label))}
              {plotted && <th className="text-center!">{`${t("compare.forest")} (0 – ${format.number(top)})`}</th>}
              {columns.map(({ key, label }) => heading(`fit ${key}`, format.text(label)))}
              <th>{t("compare.status")}</th>
            </tr>
          </thead>
          <tbody>
            {sorted.map((row) => (
              <tr key={row.id}>
                <td>
                  <Link
                    href={`/workspaces/${workspaceId}/districts/${row.id}?dataset=${dataset.id}`}
                    prefetch={false}
                    className="font-medium hover:underline"
                  >
                    {row.name}
                  </Link>
                </td>
                <td>
                  {row.population ? (
                    count(row.population)
                  ) : (
                    <span className="text-caution">{t("districts.missing")}</span>
                  )}
                </td>
                <td>
                  {count(row.cases)}
                  {row.reported < most && (
                    <span className="block text-xs text-caution">
                      {t("compare.partial", { count: row.reported, most })}
                    </span>
                  )}
                </td>
                <td>{count(row.rate)}</td>
                {plotted && (
                  <td className="py-0!">
                    <Whisker r0={trusted(row, row.fit?.r0)} top={top} />
                  </td>
                )}
                {columns.map(({ key, of, median }, index) => {
                  const [value, side] = [of(row), sideOf(trusted(row, of(row)), median)];
                  return (
                    <td key={key}>
                      {side && <Badge tone={side === "above" ? "danger" : "accent"}>{t(`compare.${side}`)}</Badge>}{" "}
                      {value ? <Estimated of={value} show={index === 0 ? format.r0 : undefined} /> : "–"}
                    </td>
                  );
                })}
                <td>
                  {row.fit && <Quality quality={row.fit.quality} />} {row.latest && <FitStatus estimate={row.latest} />}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="flex gap-2">
        {(["csv", "xlsx"] as const).map((kind) => (
          <Button key={kind} onClick={() => void save(kind)}>{`${t("chart.download")} ${kind.toUpperCase()}`}</Button>
        ))}
      </div>
    </Panel>
  );
}
