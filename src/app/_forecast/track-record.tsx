import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Backtest } from "@/lib/forecast/backtest";
import { useFormat } from "../_language/use-format";

const ENOUGH_ORIGINS = 20;
const LEAST_COVERAGE = 0.88;

function Figure({ label, value, children }: { label: string; value: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt className="text-muted">{label}</dt>
      <dd className="text-xl font-semibold tabular-nums">{value}</dd>
      <dd>{children}</dd>
    </div>
  );
}

function Scores({ backtest }: { backtest: Backtest }): ReactNode {
  const t = useTranslations("forecast");
  const format = useFormat();
  const { origins, from, to, relativeScore, coverage50, coverage95 } = backtest;
  const percent = (share: number): string => format.percent(Math.round(100 * share) / 100);
  const score = relativeScore === null ? null : Math.round(100 * relativeScore) / 100;
  const verdict = (ratio: number): string =>
    ratio === 1 ? t("same") : t(ratio < 1 ? "smaller" : "larger", { share: percent(Math.abs(ratio - 1)) });
  return (
    <>
      <p>
        {t("tested", { origins, from: format.day(from), to: format.day(to) })} {origins < ENOUGH_ORIGINS && t("few")}
      </p>
      <dl className="grid gap-3">
        <Figure label={t("score")} value={score === null ? "–" : format.number(score)}>
          {score === null ? t("unchanged") : verdict(score)}
        </Figure>
        <Figure label={t("coverage")} value={percent(coverage95)}>
          {t("coverage50", { share: percent(coverage50) })} {coverage95 < LEAST_COVERAGE && t("narrow")}
        </Figure>
      </dl>
      <p className="hint">{t("scoreHint")}</p>
    </>
  );
}

export function TrackRecord({ backtest }: { backtest: Backtest | null }): ReactNode {
  const t = useTranslations("forecast");
  return (
    <div className="grid break-inside-avoid content-start gap-3 rounded-md border border-line p-3 text-sm">
      <h3 className="font-semibold">{t("record")}</h3>
      {backtest ? <Scores backtest={backtest} /> : <p>{t("noRecord")}</p>}
    </div>
  );
}
