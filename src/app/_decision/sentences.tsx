import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { describeNote } from "@/lib/decision/notes";
import { useFormat } from "../_language/use-format";
import { Caveats, useDrawCaveats } from "./caveats";
import type { Answer } from "./comparison";

/** Beyond this many plans, the table tells the rest. */
const PLANS_IN_WORDS = 3;

function PlanInWords({ answer, index }: { answer: Answer; index: number }): ReactNode {
  const t = useTranslations("answer");
  const format = useFormat();
  const { comparison, sides, paired, money } = answer;
  const { baseline, window } = comparison;
  const { difference, peak, overCapacity } = comparison.plans[index]!;
  const { casesAverted, casesAvertedShare, deathsAverted, costVerdict, costPerCaseAverted } = difference;
  const gain = paired?.plans[index]!.casesAverted;
  const size = (value: number): string => format.about(Math.abs(value));
  const side = (value: number): string => t(value < 0 ? "more" : "fewer", { count: size(value) });
  const units = format.timeUnits(window.unit);

  const lead = t(casesAverted >= 0.5 ? "averts" : casesAverted <= -0.5 ? "adds" : "noChange", {
    name: sides[index + 1]!.name,
    count: size(casesAverted),
    share: casesAvertedShare === null ? "–" : format.percent(Math.abs(casesAvertedShare)),
  });
  const rest = [
    gain &&
      t("interval", {
        lower: side(gain.lower95),
        upper: side(gain.upper95),
        better: Math.round(gain.better * paired.draws.used),
        draws: paired.draws.used,
      }),
    deathsAverted !== null &&
      Math.abs(deathsAverted) >= 0.5 &&
      t(deathsAverted > 0 ? "fewerDeaths" : "moreDeaths", { count: size(deathsAverted) }),
    size(peak.sick) !== size(baseline.peak.sick) &&
      t("peak", { from: size(baseline.peak.sick), to: size(peak.sick), when: format.time(window, peak.time) }),
    overCapacity &&
      t(overCapacity.duration > 0 ? "overCapacity" : "withinCapacity", {
        duration: format.number(overCapacity.duration, 2),
        before: format.number(baseline.overCapacity!.duration, 2),
        units,
      }),
    costVerdict === "priced" && t("cost", { amount: money(costPerCaseAverted!) }),
    costVerdict === "noDearer" && t("noDearer"),
  ];
  return (
    <p className="text-pretty">
      <strong className="font-semibold">{lead}</strong> {rest.filter(Boolean).join(" ")}
    </p>
  );
}

/** The answer in plain words, best plan first, and everything that qualifies it. */
export function Sentences({ answer }: { answer: Answer }): ReactNode {
  const t = useTranslations("answer");
  const format = useFormat();
  const drawCaveats = useDrawCaveats();
  const { comparison, sides, paired, uncertain } = answer;
  const { plans, notes, window } = comparison;
  const bestFirst = [...plans.keys()].sort(
    (a, b) => plans[b]!.difference.casesAverted - plans[a]!.difference.casesAverted,
  );
  const caveats = [
    ...notes.map((note) => `${sides[note.side]!.name}: ${describeNote(note, format.locale)}`),
    ...(paired ? drawCaveats(paired.draws, paired.notes) : []),
    ...(paired?.plans ?? []).flatMap(({ missing }, i) =>
      missing.some((target) => !target.startsWith("interventions.")) ? t("missing", { name: sides[i + 1]!.name }) : [],
    ),
    ...(uncertain ? [] : [t("noUncertainty")]),
  ];
  return (
    <>
      <div
        data-testid="answer"
        className="grid grid-cols-1 gap-2 text-[15px] leading-6 print:gap-1 print:text-[12.5px] print:leading-snug"
      >
        <p className="text-muted">
          {t("against", {
            baseline: sides[0]!.name,
            from: format.time(window, 0),
            to: format.time(window, window.length),
            people: format.count(comparison.baseline.population),
          })}
        </p>
        {bestFirst.slice(0, PLANS_IN_WORDS).map((index) => (
          <PlanInWords key={index} answer={answer} index={index} />
        ))}
      </div>
      <Caveats lines={caveats} />
    </>
  );
}
