import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Segmented } from "../../_ui/segmented";

export function ArchiveFilter({
  archived,
  onChange,
}: {
  archived: boolean;
  onChange: (archived: boolean) => void;
}): ReactNode {
  const t = useTranslations("list");
  const options = [
    { value: false, label: t("active") },
    { value: true, label: t("archived") },
  ];
  return <Segmented label={t("show")} options={options} value={archived} onChange={onChange} />;
}
