import { useState, type CSSProperties, type ReactNode } from "react";
import { roundTo } from "@/lib/language/numbers";
import type { ParameterInfo } from "@/lib/model/info";
import { sliderRange } from "@/lib/model/slider-range";

interface Props {
  parameter: ParameterInfo;
  value: number;
  label: string;
  valueText: string;
  /** Where R0 is 1. */
  threshold: number | undefined;
  onChange: (value: number) => void;
}

const STEPS = 200;

export function Slider({ parameter, value, label, valueText, threshold, onChange }: Props): ReactNode {
  // The ends are set around a value, and move only when it goes far from there by other means than this slider.
  const [anchor, setAnchor] = useState(value);
  const [min, max] = sliderRange(parameter, anchor);
  const step = (max - min) / STEPS;
  if (value !== anchor && (value < min || value > max || (value !== min && value < min + 0.999 * step)))
    setAnchor(value);

  const position = (at: number): string => `calc(0.5rem + (100% - 1rem) * ${(at - min) / (max - min)})`;
  return (
    <div className="relative">
      {threshold !== undefined && threshold >= min && threshold <= max && (
        <span
          className="pointer-events-none absolute top-1/2 h-4 w-0.5 -translate-1/2 bg-ink"
          style={{ left: position(threshold) }}
        />
      )}
      <input
        type="range"
        className="slider relative"
        style={{ "--filled": position(value) } as CSSProperties}
        aria-label={label}
        aria-valuetext={valueText}
        min={min}
        max={max}
        step={roundTo(step, 12)}
        value={value}
        onChange={(event) => onChange(roundTo(event.target.valueAsNumber, 12))}
      />
    </div>
  );
}
