import type { ReactNode } from "react";

interface Props<Value> {
  label: string;
  options: readonly { value: Value; label: string; title?: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Segmented<Value>({ label, options, value, onChange }: Props<Value>): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className="inline-flex h-8 shrink-0 rounded-md bg-wash p-0.5 pointer-coarse:h-10"
    >
      {options.map((option) => (
        <button
          key={option.label}
          type="button"
          aria-label={option.title}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
          className="rounded px-2 text-sm font-medium whitespace-nowrap text-muted aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs"
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}
