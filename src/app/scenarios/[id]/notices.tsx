import { useMutation } from "@tanstack/react-query";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { describeProblem } from "@/lib/problems/problem";
import { trpc } from "../../_api/client";
import { useFormat } from "../../_language/use-format";
import { Button, IconButton } from "../../_ui/button";
import { ErrorNotice, Notice } from "../../_ui/states";
import { useScenario } from "./_session/context";

/** What stands between the reader and editing, and the last edit that was refused. */
export function Notices(): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { session, connection, archived, role, refusal, model } = useScenario();
  const restore = useMutation(trpc.scenario.archive.mutationOptions());

  const placeOf = (path: string): string => {
    const [head, id] = path.split(".");
    const item = (head === "parameters" ? model.parameters : head === "initial" ? model.compartments : []).find(
      (one) => one.id === id,
    );
    if (item) return format.label(item);
    const sections = {
      horizon: "controls.horizon",
      population: "controls.population",
      interventions: "interventions.title",
      seasonality: "seasons.title",
      solver: "controls.method",
    } as const;
    return Object.hasOwn(sections, head!) ? t(sections[head as keyof typeof sections]) : path;
  };

  return (
    <>
      {connection === "offline" && <Notice tone="caution">{t("scenario.offlineHint")}</Notice>}
      {!may(role, "edit") && <Notice tone="neutral">{t("scenario.readOnly")}</Notice>}
      {archived && (
        <Notice tone="neutral">
          {t("scenario.archivedHint")}
          {may(role, "edit") && (
            <Button busy={restore.isPending} onClick={() => restore.mutate({ id: session.id, archived: false })}>
              {t("list.restore")}
            </Button>
          )}
        </Notice>
      )}
      <ErrorNotice error={restore.error} />
      {refusal && (
        <div className="fixed inset-x-3 bottom-3 z-30 mx-auto max-w-xl rounded-md shadow-lg">
          <Notice tone="danger">
            {t("scenario.refused", {
              reason: describeProblem(refusal.problem, format.locale, placeOf(refusal.problem.path)),
            })}
            <IconButton label={t("common.close")} onClick={() => session.dismissRefusal()}>
              <X />
            </IconButton>
          </Notice>
        </div>
      )}
    </>
  );
}
