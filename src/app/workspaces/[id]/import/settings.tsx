import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Output } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Button } from "../../../_ui/button";
import { DraftInput } from "../../../_ui/draft-input";
import { Labelled, Select } from "../../../_ui/form";

export function Settings({
  settings,
  onChange,
}: {
  settings: Output["import"]["preview"]["settings"];
  onChange: (key: string, value: string) => void;
}): ReactNode {
  const t = useTranslations("import");
  const format = useFormat();
  return (
    <div className="grid gap-3 empty:hidden sm:grid-cols-2 lg:grid-cols-3">
      {settings.map(({ key, label, value, choices, hint, ambiguous }) => (
        <Labelled key={key} label={format.text(label)}>
          {(id) => (
            <>
              {choices ? (
                <Select
                  id={id}
                  value={value}
                  options={choices.map((choice) => ({ value: choice.value, label: format.text(choice.label) }))}
                  onChange={(next) => onChange(key, next)}
                />
              ) : (
                <DraftInput
                  id={id}
                  maxLength={200}
                  shown={value}
                  read={(text) => ({ commit: () => onChange(key, text) })}
                />
              )}
              {hint && <p className="hint">{format.text(hint)}</p>}
              {ambiguous && value && (
                <Button className="justify-self-start" onClick={() => onChange(key, value)}>
                  {t("confirm")}
                </Button>
              )}
            </>
          )}
        </Labelled>
      ))}
    </div>
  );
}
