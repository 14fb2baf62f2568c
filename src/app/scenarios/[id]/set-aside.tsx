import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { describeProblem } from "@/lib/problems/problem";
import { valueAt } from "@/lib/scenario/differences";
import { Button } from "../../_ui/button";
import { useFields } from "../../_simulation/use-fields";
import { useScenario } from "./_session/context";
import type { Pending } from "./_session/outbox";

/** An edit made offline that met someone else's, or was refused. Its author chooses which value stands. */
export function SetAside({ item }: { item: Pending }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { session, ...shown } = useScenario();
  const fields = useFields(shown);
  const { request } = item;
  const problem = item.problem!;
  const conflict = problem.code === "conflict";
  const spell = (path: string, value: unknown): string => fields.value(path, value) ?? t("fields.changed");
  const rows =
    "changes" in request
      ? request.changes.map(({ path, value }) => ({ path, mine: spell(path, value) }))
      : "adjustment" in request && request.adjustment.kind === "population"
        ? [{ path: "initial", mine: t("list.people", { count: spell("population", request.adjustment.value) }) }]
        : [{ path: problem.path, mine: t("fields.changed") }];
  return (
    <div role="alert" className="grid grid-cols-1 gap-2 rounded-md border border-caution bg-caution-wash p-3 text-sm">
      <p className="font-medium">
        {conflict
          ? t("offline.conflict")
          : t("offline.refused", { reason: describeProblem(problem, locale, fields.name(problem.path)) })}
      </p>
      {rows.map(({ path, mine }) => (
        <p key={path}>
          {t("offline.values", { name: fields.name(path), mine, theirs: spell(path, valueAt(shown, path)) })}
        </p>
      ))}
      <div className="flex flex-wrap gap-2">
        <Button onClick={() => session.decide(item, true)}>{t(conflict ? "offline.useMine" : "common.retry")}</Button>
        <Button onClick={() => session.decide(item, false)}>
          {t(conflict ? "offline.keepTheirs" : "offline.discard")}
        </Button>
      </div>
    </div>
  );
}
