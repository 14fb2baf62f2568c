"use client";

import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Button } from "./_ui/button";
import { Doorway, HomeLink } from "./_ui/frame";

export default function Crashed({ reset }: { reset: () => void }): ReactNode {
  const t = useTranslations("common");
  return (
    <Doorway title={t("crashed")}>
      <Button look="primary" onClick={reset}>
        {t("retry")}
      </Button>
      <HomeLink />
    </Doorway>
  );
}
