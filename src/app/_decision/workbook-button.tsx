import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { Button } from "../_ui/button";
import { download } from "../_ui/files";
import { ErrorNotice } from "../_ui/states";
import type { Answer } from "./comparison";

export function WorkbookButton({ title, answer, ready }: { title: string; answer: Answer; ready: boolean }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const save = useMutation({
    async mutationFn() {
      const { comparisonToXlsx } = await import("@/lib/decision/workbook");
      const intervals = answer.paired?.plans.map(({ casesAverted: { lower50, upper50, lower95, upper95 } }) => [
        { level: 0.5, lower: lower50, upper: upper50 },
        { level: 0.95, lower: lower95, upper: upper95 },
      ]);
      const sides = answer.sides.map(({ name, scenario, model }) => ({ name, scenario, info: model }));
      const bytes = comparisonToXlsx({
        title,
        comparison: answer.comparison,
        sides,
        intervals,
        link: location.href,
        locale,
      });
      download(`${title} ${t("common.simulated").toLowerCase()}`, "xlsx", new Blob([new Uint8Array(bytes)]));
    },
  });
  return (
    <>
      <Button busy={save.isPending} disabled={!ready} onClick={() => save.mutate()}>
        <Download /> {t("decide.workbook")}
      </Button>
      <ErrorNotice error={save.error} />
    </>
  );
}
