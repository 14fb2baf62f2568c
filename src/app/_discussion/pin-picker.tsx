import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Pin } from "@/lib/discussion/schema";
import { useFormat } from "../_language/use-format";
import { NumberInput } from "../_ui/number-input";
import { REPORTED, timelineOf } from "../_simulation/curves";
import { useCurves } from "../_simulation/use-curves";
import { useSetting } from "./context";

export function usePinLabel(): (pin: Pin) => string {
  const format = useFormat();
  const { live } = useSetting();
  const curves = useCurves(live);
  return (pin) =>
    "parameter" in pin
      ? format.label(live.model.parameters.find(({ id }) => id === pin.parameter) ?? { id: pin.parameter })
      : `${curves.find(({ key }) => key === pin.curve)?.label ?? pin.curve}, ${format.time(timelineOf(live), pin.time)}`;
}

export function PinPicker({ pin, onChange }: { pin: Pin | undefined; onChange: (pin?: Pin) => void }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { live } = useSetting();
  const curves = useCurves(live).filter(({ key }) => key !== REPORTED);
  const point = pin && "curve" in pin ? pin : undefined;
  const choose = (value: string): void => {
    const [kind, id] = value.split(" ");
    if (!id) onChange();
    else if (kind === "parameter") onChange({ parameter: id });
    else onChange({ curve: id, time: point?.time ?? live.result.summary.peak.time });
  };
  return (
    <div className="grid gap-2">
      <select
        className="input"
        aria-label={t("discussion.pinTo")}
        value={!pin ? "" : "curve" in pin ? `curve ${pin.curve}` : `parameter ${pin.parameter}`}
        onChange={({ target }) => choose(target.value)}
      >
        <option value="">{t("discussion.noPin")}</option>
        <optgroup label={t("discussion.pinCurve")}>
          {curves.map(({ key, label }) => (
            <option key={key} value={`curve ${key}`}>
              {label}
            </option>
          ))}
        </optgroup>
        <optgroup label={t("controls.parameters")}>
          {live.model.parameters.map((parameter) => (
            <option key={parameter.id} value={`parameter ${parameter.id}`}>
              {format.label(parameter)}
            </option>
          ))}
        </optgroup>
      </select>
      {point && (
        <div className="grid grid-cols-2 items-center gap-2">
          <NumberInput
            aria-label={t("chart.time")}
            suffix={format.timeUnit(live.model.timeUnit)}
            min={0}
            max={Math.floor(live.scenario.horizon)}
            value={point.time}
            onCommit={(time) => onChange({ ...point, time: Math.round(time) })}
          />
          {live.scenario.startDate && <span className="hint">{format.time(timelineOf(live), point.time)}</span>}
        </div>
      )}
    </div>
  );
}
