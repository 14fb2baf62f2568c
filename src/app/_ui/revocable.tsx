import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Button } from "./button";

interface Props {
  items: { id: string; title: string; note: string }[] | undefined;
  onRevoke: (id: string) => void;
}

/** Links or tokens that still work. */
export function RevocableList({ items, onRevoke }: Props): ReactNode {
  const t = useTranslations("common");
  return (
    <ul className="divide-y divide-line border-t border-line empty:hidden">
      {items?.map(({ id, title, note }) => (
        <li key={id} className="flex items-center justify-between gap-3 py-2">
          <p className="min-w-0 text-sm font-medium">
            {title} <span className="hint block font-normal">{note}</span>
          </p>
          <Button onClick={() => onRevoke(id)}>{t("revoke")}</Button>
        </li>
      ))}
    </ul>
  );
}
