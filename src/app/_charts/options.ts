import type { EChartsOption, TooltipComponentOption } from "echarts";
import type { Format } from "../_language/use-format";
import { FONT, type Theme } from "./theme";

export function baseOption(theme: Theme): EChartsOption {
  return {
    animation: false,
    useUTC: true,
    backgroundColor: theme.surface,
    textStyle: { fontFamily: FONT, color: theme.muted },
  };
}

export function axisLook(theme: Theme): object {
  return {
    axisLine: { lineStyle: { color: theme.edge }, onZero: false },
    axisTick: { lineStyle: { color: theme.edge } },
    splitLine: { lineStyle: { color: theme.line } },
    nameTextStyle: { color: theme.muted },
  };
}

export function numberLabels(theme: Theme, format: Format): object {
  return { color: theme.muted, hideOverlap: true, formatter: (value: number) => format.number(value, 5) };
}

export function tooltipLook(theme: Theme): TooltipComponentOption {
  return {
    confine: true,
    transitionDuration: 0,
    backgroundColor: theme.surface,
    borderColor: theme.edge,
    textStyle: { color: theme.ink, fontSize: 12 },
  };
}

/** Built from elements rather than markup, because labels are users' text. */
export function tooltipContent(title: string, rows: { colour?: string; label: string; value: string }[]): HTMLElement {
  const make = (className: string, ...children: (Node | string)[]): HTMLElement => {
    const element = document.createElement("div");
    element.className = className;
    element.append(...children);
    return element;
  };
  const lines = rows.map(({ colour, label, value }) => {
    const dot = make("size-2 shrink-0 rounded-full");
    dot.style.background = colour ?? "none";
    return make(
      "flex items-center gap-1.5",
      ...(colour ? [dot] : []),
      make("max-w-64 grow whitespace-normal", label),
      make("pl-3 font-medium tabular-nums", value),
    );
  });
  return make("grid w-max max-w-[80vw] gap-0.5", make("font-semibold", title), ...lines);
}
