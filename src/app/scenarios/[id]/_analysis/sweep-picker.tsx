import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Sweep } from "@/lib/analysis/sweep";
import type { ParameterInfo } from "@/lib/model/info";
import { sliderRange } from "@/lib/model/slider-range";
import { useFormat } from "../../../_language/use-format";
import { Labelled, Select } from "../../../_ui/form";
import { NumberInput } from "../../../_ui/number-input";
import { useScenario } from "../_session/context";

export interface ChosenSweep {
  sweep: Sweep;
  parameter: ParameterInfo;
  choose: (choice: Partial<Sweep>) => void;
}

/** A parameter and a stretch of its values, which is a round one about the present value until ends are typed. */
export function useSweep(initial: ParameterInfo): ChosenSweep {
  const { outcome } = useScenario();
  const [choice, choose] = useState<Partial<Sweep>>({});
  const parameter = outcome.model.parameters.find(({ id }) => id === choice.parameter) ?? initial;
  if (choice.parameter !== parameter.id) choose({ parameter: parameter.id });
  const [min, max] = sliderRange(parameter, outcome.scenario.parameters[parameter.id]!);
  return { sweep: { min, max, ...choice, parameter: parameter.id }, parameter, choose };
}

export function useAxisName(): (id: string) => string {
  const format = useFormat();
  const { model } = useScenario();
  return (id) => {
    const parameter = model.parameters.find((candidate) => candidate.id === id);
    return parameter ? `${format.label(parameter)} (${format.unit(parameter, model.timeUnit)})` : id;
  };
}

export function SweepPicker({
  label,
  chosen: { sweep, parameter, choose },
  except,
}: {
  label: string;
  chosen: ChosenSweep;
  except?: string;
}): ReactNode {
  const t = useTranslations("explore");
  const format = useFormat();
  const { model } = useScenario();
  const options = model.parameters
    .filter(({ id }) => id !== except)
    .map((option) => ({ value: option.id, label: format.label(option) }));
  const end = (side: "min" | "max", name: string): ReactNode => (
    <Labelled label={name}>
      {(id) => (
        <NumberInput
          id={id}
          value={sweep[side]}
          min={parameter.min}
          max={parameter.max}
          onCommit={(value) => choose({ ...sweep, [side]: value })}
        />
      )}
    </Labelled>
  );
  return (
    <div role="group" aria-label={label} className="grid grid-cols-[2fr_1fr_1fr] gap-2">
      <Labelled label={label}>
        {(id) => (
          <Select id={id} value={sweep.parameter} options={options} onChange={(next) => choose({ parameter: next })} />
        )}
      </Labelled>
      {end("min", t("from"))}
      {end("max", t("to"))}
    </div>
  );
}
