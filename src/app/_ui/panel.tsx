import { useId, type ReactNode } from "react";

/** A titled card, with a plain sentence under its title. */
export function Panel({ title, says, children }: { title: string; says?: ReactNode; children?: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="card grid grid-cols-1 content-start gap-3 p-3 sm:p-4">
      <div>
        <h2 id={id} className="font-semibold">
          {title}
        </h2>
        {says && <p className="mt-0.5 text-sm text-muted">{says}</p>}
      </div>
      {children}
    </section>
  );
}

export const TAB =
  "-mb-px border-b-2 border-transparent px-1 py-2 text-sm font-medium whitespace-nowrap text-muted hover:text-ink aria-selected:border-accent aria-selected:text-ink aria-[current=page]:border-accent aria-[current=page]:text-ink";
