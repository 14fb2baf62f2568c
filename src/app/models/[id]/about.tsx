import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { TIME_UNITS } from "@/lib/model/time-units";
import { useFormat } from "../../_language/use-format";
import { Labelled, Select } from "../../_ui/form";
import { Panel } from "../../_ui/panel";
import { TextCell } from "./cells";
import { useEditor } from "./draft";

export function About(): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { model, change } = useEditor();
  const set = (fields: Partial<typeof model>): void => change((draft) => ({ ...draft, ...fields }));
  const units = TIME_UNITS.map((value) => ({ value, label: format.timeUnit(value) }));
  // A line that is unchanged keeps its text in the other language.
  const linesOf = (list: "assumptions" | "corrections", text: string): typeof model.assumptions =>
    text === ""
      ? undefined
      : text.split("\n").map((line) => model[list]?.find((old) => format.text(old) === line) ?? line);
  return (
    <Panel title={t("editor.about")}>
      <Labelled label={t("editor.timeUnit")} className="w-32">
        {(id) => <Select id={id} value={model.timeUnit} options={units} onChange={(timeUnit) => set({ timeUnit })} />}
      </Labelled>
      <TextCell
        label={t("editor.description")}
        className=""
        text={model.description}
        onChange={(description) => set({ description })}
      />
      <TextCell label={t("notes.source")} className="" text={model.source} onChange={(source) => set({ source })} />
      {(["assumptions", "corrections"] as const).map((list) => (
        <Labelled key={list} label={t("editor.onePerLine", { title: t(`notes.${list}`) })}>
          {(id) => (
            <textarea
              id={id}
              rows={3}
              className="input h-auto! py-1.5"
              value={model[list]?.map(format.text).join("\n") ?? ""}
              onChange={(event) => set({ [list]: linesOf(list, event.target.value) })}
            />
          )}
        </Labelled>
      ))}
    </Panel>
  );
}
