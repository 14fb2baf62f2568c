export const LOCALES = ["en", "id"] as const;
export type Locale = (typeof LOCALES)[number];

/** Text in a model or scenario: one string for every reader, or one for each language. */
export type Text = string | Record<Locale, string>;

export function translate(text: Text, locale: Locale): string {
  return typeof text === "string" ? text : text[locale];
}
