"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Button } from "../../../_ui/button";
import { Panel } from "../../../_ui/panel";
import { ErrorNotice } from "../../../_ui/states";
import { FileSource, toUpload } from "../_shared/file-source";
import { Review } from "./review";

export default function ImportCases(): ReactNode {
  const t = useTranslations();
  const upload = useMutation({ mutationFn: toUpload });
  if (!upload.data) {
    return (
      <Panel title={t("import.title")} says={t("import.hint")}>
        <FileSource busy={upload.isPending} onFile={upload.mutate} />
        <ErrorNotice error={upload.error} />
      </Panel>
    );
  }
  return (
    <>
      <div className="flex items-center justify-between gap-2">
        <h2 className="min-w-0 font-semibold">{upload.data.name}</h2>
        <Button onClick={upload.reset}>{t("common.cancel")}</Button>
      </div>
      <Review file={upload.data} />
    </>
  );
}
