import { useMutation, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { trpc } from "../../../../_api/client";
import { useFormat } from "../../../../_language/use-format";
import { Button } from "../../../../_ui/button";
import { Form, TextInput } from "../../../../_ui/form";
import { NumberInput } from "../../../../_ui/number-input";
import { Panel } from "../../../../_ui/panel";
import { ErrorNotice } from "../../../../_ui/states";
import { offerRestore } from "../../../../_ui/toast";
import { ModelPicker } from "../../_shared/fit-parts";
import { useWorkspace } from "../../workspace";

export function ParameterSets({ districtId }: { districtId: string }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const edits = may(useWorkspace().role, "edit");
  const [modelKey, setModelKey] = useState("");
  const sets = useQuery(trpc.parameterSet.list.queryOptions({ districtId }));
  const add = useMutation(trpc.parameterSet.fromPreset.mutationOptions());
  const setValue = useMutation(trpc.parameterSet.setValue.mutationOptions());
  const remove = useMutation(trpc.parameterSet.remove.mutationOptions({ onSuccess: offerRestore }));
  return (
    <Panel title={t("sets.title")} says={t("sets.hint")}>
      <ErrorNotice error={sets.error ?? add.error ?? setValue.error ?? remove.error} />
      {sets.data?.map(({ id, name, model, parameters, origins }) => (
        <details key={id} className="rounded-md border border-line p-3">
          <summary>
            <b className="font-medium">{name}</b> <span className="hint">{format.text(model.name)}</span>
          </summary>
          <table className="data-table my-2">
            <thead>
              <tr>
                <th>{t("controls.parameter")}</th>
                <th>{t("editor.value")}</th>
                <th>{t("sets.origin")}</th>
              </tr>
            </thead>
            <tbody>
              {model.parameters.map((parameter) => {
                const origin = origins[parameter.id]!;
                return (
                  <tr key={parameter.id}>
                    <td>
                      {format.label(parameter)} <span className="hint">{format.unit(parameter, model.timeUnit)}</span>
                    </td>
                    <td className="w-32">
                      <NumberInput
                        aria-label={format.label(parameter)}
                        disabled={!edits}
                        value={parameters[parameter.id]}
                        min={parameter.min}
                        max={parameter.max}
                        onCommit={(value) => setValue.mutate({ id, parameter: parameter.id, value })}
                      />
                    </td>
                    <td className="text-muted">{origin.kind === "person" ? origin.name : t(`sets.${origin.kind}`)}</td>
                  </tr>
                );
              })}
            </tbody>
          </table>
          {edits && (
            <Button look="quiet" onClick={() => remove.mutate({ id })}>
              {t("sets.remove")}
            </Button>
          )}
        </details>
      ))}
      {edits && (
        <Form
          className="flex flex-wrap items-end gap-2"
          onSubmit={(field) => add.mutate({ districtId, modelKey, name: field("name").trim() || t("sets.presetName") })}
        >
          <ModelPicker value={modelKey} onChange={setModelKey} />
          <TextInput label={t("common.name")} name="name" placeholder={t("sets.presetName")} />
          <Button type="submit" disabled={!modelKey} busy={add.isPending}>
            {t("sets.add")}
          </Button>
        </Form>
      )}
    </Panel>
  );
}
