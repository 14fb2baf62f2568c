import { useSyncExternalStore } from "react";

export const LIGHT = {
  surface: "#ffffff",
  ink: "#182224",
  muted: "#566366",
  line: "#e6eaea",
  edge: "#b9c1c3",
  accent: "#0f6b6b",
  shade: "rgba(15, 107, 107, 0.07)",
};
const DARK = {
  surface: "#171d1f",
  ink: "#e6ecec",
  muted: "#9daaad",
  line: "#273032",
  edge: "#4d5a5d",
  accent: "#5cc5bf",
  shade: "rgba(92, 197, 191, 0.09)",
};
export type Theme = typeof LIGHT;

export const FONT = '"Inter Variable", system-ui, sans-serif';

const DARK_QUERY = "(prefers-color-scheme: dark)";

function subscribe(listener: () => void): () => void {
  const query = matchMedia(DARK_QUERY);
  query.addEventListener("change", listener);
  return () => query.removeEventListener("change", listener);
}

export function useTheme(): Theme {
  return useSyncExternalStore(
    subscribe,
    () => (matchMedia(DARK_QUERY).matches ? DARK : LIGHT),
    () => LIGHT,
  );
}

// Okabe and Ito's colours for colour-blind readers, then some of Paul Tol's.
export const COLOURS = {
  blue: "#0072b2",
  orange: "#e69f00",
  red: "#d55e00",
  pink: "#cc79a7",
  green: "#009e73",
  sky: "#56b4e9",
  grey: "#858585",
  purple: "#aa4499",
};
const BY_LETTER: Record<string, string> = {
  S: COLOURS.blue,
  E: COLOURS.orange,
  I: COLOURS.red,
  T: COLOURS.pink,
  Q: COLOURS.pink,
  R: COLOURS.green,
  V: COLOURS.sky,
  D: COLOURS.grey,
};
const SPARE = [
  COLOURS.sky,
  COLOURS.orange,
  COLOURS.pink,
  COLOURS.green,
  "#999933",
  "#7366c9",
  "#cc6677",
  COLOURS.blue,
  COLOURS.red,
  COLOURS.grey,
];

/** A compartment's colour follows from its letter, so that it is the same in every model and on every screen. */
export function compartmentColours({ compartments }: { compartments: readonly { id: string }[] }): Map<string, string> {
  const colours = new Map<string, string>();
  const isFree = (colour: string): boolean => ![...colours.values()].includes(colour);
  for (const { id } of compartments) {
    const usual = BY_LETTER[id[0]!];
    if (usual && isFree(usual)) colours.set(id, usual);
  }
  compartments.forEach(
    ({ id }, index) => colours.has(id) || colours.set(id, SPARE.find(isFree) ?? SPARE[index % SPARE.length]!),
  );
  return colours;
}
