"use client";

import { createContext, use, useMemo, useState, type ReactNode } from "react";
import { IntlProvider, useLocale, useTranslations } from "use-intl";
import type { Locale } from "@/lib/language/text";
import { Segmented } from "../_ui/segmented";
import { LOCALE_COOKIE } from "./cookie";
import { messagesFor } from "./messages";

const ChangeLocale = createContext<(locale: Locale) => void>(() => {});

export function LanguageProvider({ initial, children }: { initial: Locale; children: ReactNode }): ReactNode {
  const [locale, setLocale] = useState(initial);
  const messages = useMemo(() => messagesFor(locale), [locale]);
  const change = (next: Locale): void => {
    document.cookie = `${LOCALE_COOKIE}=${next}; path=/; max-age=31536000; samesite=lax`;
    document.documentElement.lang = next;
    setLocale(next);
  };
  return (
    <ChangeLocale value={change}>
      <IntlProvider locale={locale} messages={messages} timeZone="UTC">
        {children}
      </IntlProvider>
    </ChangeLocale>
  );
}

export function LanguageSwitch(): ReactNode {
  const t = useTranslations("common");
  const options = [
    { value: "en", label: "EN", title: "EN, English" },
    { value: "id", label: "ID", title: "ID, Bahasa Indonesia" },
  ] as const;
  return <Segmented label={t("language")} options={options} value={useLocale()} onChange={use(ChangeLocale)} />;
}
