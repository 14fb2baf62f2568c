import { CircleAlert, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { describeProblem } from "@/lib/problems/problem";
import { isPassing, problemOf } from "../_api/errors";
import { Button } from "./button";

export function Loading(): ReactNode {
  const t = useTranslations("common");
  return (
    <p role="status" className="flex items-center justify-center gap-2 p-10 text-muted">
      <LoaderCircle className="animate-spin" /> {t("loading")}
    </p>
  );
}

export function Empty({
  icon,
  title,
  hint,
  children,
}: {
  icon: ReactNode;
  title: string;
  hint?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center gap-2 px-4 py-10 text-center">
      <span className="grid size-10 place-items-center rounded-full bg-wash text-muted">{icon}</span>
      <p className="font-medium">{title}</p>
      {hint && <p className="text-sm text-muted">{hint}</p>}
      {children}
    </div>
  );
}

/** In place of something that could not be loaded. */
export function Failed({
  error,
  onRetry,
  children,
}: {
  error: unknown;
  onRetry: () => unknown;
  children?: ReactNode;
}): ReactNode {
  const t = useTranslations("common");
  const problem = problemOf(error);
  return (
    <div role="alert">
      <Empty icon={<CircleAlert />} title={describeProblem(problem, useLocale())}>
        {isPassing(problem) && <Button onClick={() => void onRetry()}>{t("retry")}</Button>}
        {children}
      </Empty>
    </div>
  );
}

const TONES = {
  accent: "bg-accent-wash text-accent",
  danger: "bg-danger-wash text-danger",
  caution: "bg-caution-wash text-caution",
  neutral: "bg-wash text-muted",
};

export function Notice({ tone, children }: { tone: keyof typeof TONES; children: ReactNode }): ReactNode {
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={`flex items-center justify-between gap-3 rounded-md px-3 py-2 text-sm ${TONES[tone]}`}
    >
      {children}
    </div>
  );
}

/** Why an action failed, if it did. `places` gives readable names for the paths of a form's fields. */
export function ErrorNotice({ error, places = {} }: { error: unknown; places?: Record<string, string> }): ReactNode {
  const locale = useLocale();
  if (!error) return null;
  const problem = problemOf(error);
  return (
    <Notice tone="danger">
      {describeProblem(problem, locale, Object.hasOwn(places, problem.path) ? places[problem.path] : undefined)}
    </Notice>
  );
}

export function Badge({ tone = "neutral", children }: { tone?: keyof typeof TONES; children: ReactNode }): ReactNode {
  return (
    <span
      className={`inline-block shrink-0 rounded px-1.5 py-0.5 text-xs font-medium whitespace-nowrap ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}
