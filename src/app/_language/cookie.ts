export const LOCALE_COOKIE = "rembuk-language";
