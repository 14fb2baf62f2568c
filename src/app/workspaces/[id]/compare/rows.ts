import { totalOf, within } from "@/lib/districts/counts";
import type { Interval, Standing } from "@/lib/districts/estimate";
import type { Text } from "@/lib/language/text";
import type { Output } from "../../../_api/client";

type Comparison = Output["comparison"]["get"];

export type Row = Comparison["rows"][number] & { reported: number; cases: number | null; rate: number | null };
export type Value = Interval & { standing: Standing };

/** A fitted quantity that means the same in every district. */
export interface Column {
  key: string;
  label: Text;
  of: (row: Row) => Value | undefined;
  /** Of the districts that have an estimate, if there are enough to speak of one. */
  median: number | undefined;
}

export function rowsOf({ rows, view }: Comparison): Row[] {
  return rows.map((row) => {
    const periods = within(row.periods, { from: view.from ?? undefined, to: view.to ?? undefined });
    const reported = periods.filter(({ value }) => value !== null).length;
    const cases = reported > 0 ? totalOf(periods) : null;
    return {
      ...row,
      periods,
      reported,
      cases,
      rate: cases !== null && row.population ? (1e5 * cases) / row.population : null,
    };
  });
}

/** The value, if it is a finding: estimated, by a model that fits. */
export function trusted({ fit }: Row, value: Value | null | undefined): Value | undefined {
  return fit?.quality === "good" && value?.standing === "estimated" ? value : undefined;
}

export function columnsOf(rows: Row[]): Column[] {
  const column = (key: string, label: Text, of: Column["of"]): Column => {
    const values = rows.flatMap((row) => trusted(row, of(row))?.value ?? []).sort((a, b) => a - b);
    return {
      key,
      label,
      of,
      median: values.length < 3 ? undefined : (values[values.length >> 1]! + values[(values.length - 1) >> 1]!) / 2,
    };
  };
  const labels = new Map(
    rows.flatMap(
      ({ fit }) =>
        fit?.quantities.filter(({ comparable }) => comparable).map(({ key, label }) => [key, label] as const) ?? [],
    ),
  );
  if (!rows.some(({ fit }) => fit)) return [];
  return [
    column("#r0", "R₀", ({ fit }) => fit?.r0 ?? undefined),
    ...[...labels].map(([key, label]) =>
      column(key, label, ({ fit }) => fit?.quantities.find((quantity) => quantity.key === key)),
    ),
  ];
}

export function sideOf(value: Value | undefined, median: number | undefined): "above" | "below" | undefined {
  if (!value || median === undefined) return undefined;
  return (value.lower ?? -Infinity) > median ? "above" : (value.upper ?? Infinity) < median ? "below" : undefined;
}
