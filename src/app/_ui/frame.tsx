import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { LanguageSwitch } from "../_language/provider";
import { buttonClass } from "./button";

export function Brand(): ReactNode {
  return (
    <Link href="/" className="flex shrink-0 items-center gap-2 text-[15px] font-semibold tracking-tight">
      <img src="/icon.svg" alt="" className="size-6" /> Rembuk
    </Link>
  );
}

/** A page with one card, for those who may not be signed in. */
export function Doorway({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  const t = useTranslations("common");
  return (
    <main className="mx-auto grid min-h-dvh max-w-sm content-center gap-5 px-4 py-8">
      <div className="flex items-center justify-between">
        <Brand />
        <LanguageSwitch />
      </div>
      <div className="card grid gap-4 p-6 shadow-xs">
        {title && <h1 className="text-xl font-semibold tracking-tight">{title}</h1>}
        {children}
      </div>
      <p className="text-center text-sm text-muted">{t("tagline")}</p>
    </main>
  );
}

export function HomeLink(): ReactNode {
  const t = useTranslations("common");
  return (
    <Link href="/" className={buttonClass()}>
      {t("home")}
    </Link>
  );
}

export function BackLink({ href, label }: { href: string; label: string }): ReactNode {
  return (
    <Link href={href} aria-label={label} title={label} className={`${buttonClass("quiet")} px-0!`}>
      <ArrowLeft />
    </Link>
  );
}
