import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { R0, trusted } from "@/lib/districts/ranking";
import { trpc } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Panel } from "../../../_ui/panel";
import { Segmented } from "../../../_ui/segmented";
import { ErrorNotice, Loading } from "../../../_ui/states";
import { useWorkspace } from "../workspace";

const [PALE, DEEP] = ["#fdeccf", "#a63c06"];

/** Of all the districts, whichever page the table is on. */
export function DistrictMap(): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const [measure, setMeasure] = useState<"rate" | "r0">("rate");
  const { id: workspaceId } = useWorkspace();
  const shapes = useQuery(trpc.comparison.shapes.queryOptions({ workspaceId }));
  const ranking = useQuery(trpc.comparison.ranking.queryOptions({ workspaceId }, { enabled: !!shapes.data?.length }));
  const error = shapes.error ?? ranking.error;
  if (error || shapes.isLoading || ranking.isLoading)
    return <Panel title={t("compare.map")}>{error ? <ErrorNotice error={error} /> : <Loading />}</Panel>;

  const shapeOf = new Map(shapes.data?.map(({ id, shape }) => [id, shape]));
  const areas = (ranking.data?.rows ?? []).flatMap((row) => {
    const rings = shapeOf.get(row.id)?.flat();
    const r0 = trusted(row, R0)?.value ?? null;
    return rings?.length ? [{ ...row, rings, value: measure === "rate" ? row.rate : r0 }] : [];
  });
  if (areas.length === 0) return <Panel title={t("compare.map")} says={t("compare.noMap")} />;

  const extent = (values: number[]): [number, number] =>
    values.reduce<[number, number]>(
      ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
      [Infinity, -Infinity],
    );
  const corners = areas.flatMap(({ rings }) => rings.flat());
  const [[west, east], [south, north]] = [extent(corners.map(([x]) => x!)), extent(corners.map(([, y]) => y!))];
  // A degree of longitude is shorter away from the equator.
  const squeeze = Math.cos((((south + north) / 2) * Math.PI) / 180);
  const path = (rings: number[][][]): string =>
    rings
      .map(
        (ring) =>
          `M${ring.map(([x, y]) => `${((x! - west) * squeeze).toFixed(4)},${(north - y!).toFixed(4)}`).join("L")}Z`,
      )
      .join("");
  const [low, high] = extent(areas.flatMap(({ value }) => value ?? []));
  const options = [
    { value: "rate", label: t("compare.rate") },
    { value: "r0", label: "R₀" },
  ] as const;
  return (
    <Panel title={t("compare.map")}>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Segmented label={t("chart.measure")} options={options} value={measure} onChange={setMeasure} />
        {low <= high && (
          <p className="hint flex items-center gap-2">
            {format.number(low)}{" "}
            <span
              className="h-2.5 w-24"
              style={{ background: `linear-gradient(to right in srgb, ${PALE}, ${DEEP})` }}
            />{" "}
            {format.number(high)}
          </p>
        )}
      </div>
      <svg
        role="img"
        aria-label={t("compare.map")}
        viewBox={`0 0 ${(east - west) * squeeze} ${north - south}`}
        className="mx-auto max-h-[28rem] w-full"
      >
        {areas.map(({ id, name, rings, value }) => (
          <path
            key={id}
            d={path(rings)}
            fillRule="evenodd"
            vectorEffect="non-scaling-stroke"
            className="stroke-surface hover:stroke-ink"
            style={{
              fill:
                value === null
                  ? "var(--color-edge)"
                  : `color-mix(in srgb, ${DEEP} ${(100 * (value - low)) / (high - low || 1)}%, ${PALE})`,
            }}
          >
            <title>{`${name}: ${value === null ? "–" : format.number(value)}`}</title>
          </path>
        ))}
      </svg>
    </Panel>
  );
}
