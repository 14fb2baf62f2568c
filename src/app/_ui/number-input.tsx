import type { ComponentProps, ReactNode } from "react";
import { useTranslations } from "use-intl";
import { parseNumber, thousandsMark } from "@/lib/language/numbers";
import { attempt, checkRange, describeCause } from "@/lib/problems/problem";
import { useFormat } from "../_language/use-format";
import { DraftInput, type Reading } from "./draft-input";

type Props = Omit<ComponentProps<typeof DraftInput>, "shown" | "read" | "min" | "max"> & {
  value: number | undefined;
  onCommit: (value: number) => void;
  /** Makes an empty field valid. */
  onClear?: () => void;
  min?: number;
  max?: number;
  /** Decides "1.500": always 1500 for a whole number, by language for a count, and always 1.5 for the rest. */
  kind?: "whole" | "count" | "rate";
  digits?: number;
};

export function NumberInput({
  value,
  onCommit,
  onClear,
  min = 0,
  max,
  kind = "rate",
  digits = 6,
  className = "",
  ...rest
}: Props): ReactNode {
  const t = useTranslations("common");
  const format = useFormat();
  const own = thousandsMark(format.locale);

  const read = (text: string): Reading => {
    if (onClear && text.trim() === "") return { commit: onClear };
    const typed = parseNumber(text, { whole: [",", "."], count: [own], rate: [] }[kind]);
    if (typed === undefined) return { error: t("notNumber") };
    const outcome = attempt(() => checkRange(typed, "", min, max));
    return outcome.ok ? { commit: () => onCommit(typed) } : { error: describeCause(outcome.problem, format.locale) };
  };
  const text =
    value === undefined ? "" : format.number(kind === "whole" && value >= 100 ? Math.round(value) : value, digits);
  const shown = kind === "rate" ? text.replaceAll(own, "") : text;
  return (
    <DraftInput
      inputMode={min < 0 ? "text" : "decimal"}
      {...rest}
      className={`input text-right tabular-nums ${className}`}
      shown={shown}
      read={read}
    />
  );
}
