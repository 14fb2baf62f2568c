"use client";

import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { Doorway, HomeLink } from "./_ui/frame";

export default function NotFound(): ReactNode {
  const t = useTranslations("common");
  return (
    <Doorway title={t("notFound")}>
      <HomeLink />
    </Doorway>
  );
}
