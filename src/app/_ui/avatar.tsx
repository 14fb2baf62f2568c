import type { ReactNode } from "react";

/** Dark enough to carry white text. */
const COLOURS = ["#1d5fb4", "#9b3d8f", "#a4500b", "#2b7236", "#6446c2", "#b02f4e", "#0d6f86"];

export function personColour(userId: string): string {
  return COLOURS[[...userId].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0) % COLOURS.length]!;
}

export function Avatar({ id, name, title = name }: { id: string; name: string; title?: string }): ReactNode {
  const initials = name
    .split(/\s+/)
    .slice(0, 2)
    .map(([first]) => first);
  return (
    <span
      role="img"
      aria-label={name}
      title={title}
      style={{ background: personColour(id) }}
      className="grid size-7 shrink-0 place-items-center rounded-full text-xs font-semibold text-white uppercase ring-2 ring-surface"
    >
      {initials}
    </span>
  );
}
