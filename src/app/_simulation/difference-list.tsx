import { Fragment, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Difference } from "@/lib/scenario/differences";
import type { Fields } from "./use-fields";

export function DifferenceLine({ difference, fields }: { difference: Difference; fields: Fields }): ReactNode {
  const t = useTranslations("fields");
  const { path, index } = difference;
  const [before, after] = [difference.before, difference.after].map((value) => fields.value(path, value));
  const parts =
    before === undefined || after === undefined || before === after
      ? [t("changed")]
      : index === undefined
        ? [before, after]
        : [difference.after ? t("added", { item: after }) : t("removed", { item: before })];
  return (
    <>
      <span className="text-muted">{fields.name(path)}:</span>{" "}
      {parts.map((part, place) => (
        <Fragment key={place}>
          {place > 0 && " → "}
          <span className={`tabular-nums ${place === parts.length - 1 ? "font-medium" : ""}`}>{part}</span>
        </Fragment>
      ))}
    </>
  );
}

export function DifferenceList(props: { differences: Difference[]; fields: Fields; shown?: number }): ReactNode {
  const { differences, fields, shown = 4 } = props;
  const t = useTranslations("fields");
  const [all, setAll] = useState(false);
  const hidden = all || differences.length <= shown + 1 ? 0 : differences.length - shown;
  return (
    <ul className="grid grid-cols-1 gap-0.5 empty:hidden">
      {differences.slice(0, differences.length - hidden).map((difference, index) => (
        <li key={index}>
          <DifferenceLine difference={difference} fields={fields} />
        </li>
      ))}
      {hidden > 0 && (
        <li>
          <button type="button" className="min-h-6 text-accent underline" onClick={() => setAll(true)}>
            {t("more", { count: hidden })}
          </button>
        </li>
      )}
    </ul>
  );
}
