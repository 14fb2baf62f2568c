import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { trpc } from "../_api/client";
import { useFormat } from "../_language/use-format";
import { Button } from "../_ui/button";
import { CopyField } from "../_ui/copy";
import { Dialog } from "../_ui/dialog";
import { RevocableList } from "../_ui/revocable";
import { ErrorNotice } from "../_ui/states";

export function ShareDialog(props: { scenarioId: string; runId?: string; onClose: () => void }): ReactNode {
  const { scenarioId, runId, onClose } = props;
  const t = useTranslations("share");
  const format = useFormat();
  const links = useQuery(trpc.share.list.queryOptions({ scenarioId }));
  const refresh = { onSuccess: () => links.refetch() };
  const create = useMutation(trpc.share.create.mutationOptions(refresh));
  const revoke = useMutation(trpc.share.revoke.mutationOptions(refresh));
  const made = links.data?.some(({ id }) => id === create.data?.id) && create.data;
  return (
    <Dialog title={t("title")} onClose={onClose}>
      <div className="grid grid-cols-1 gap-3">
        <p className="text-sm text-muted">{t(runId ? "runHint" : "scenarioHint")}</p>
        <Button look="primary" busy={create.isPending} onClick={() => create.mutate({ scenarioId, runId })}>
          {t("create")}
        </Button>
        <ErrorNotice error={create.error ?? revoke.error ?? links.error} />
        {made && <CopyField label={t("link")} hint={t("once")} value={location.origin + made.path} />}
        <RevocableList
          items={links.data?.map(({ id, run, author, createdAt }) => ({
            id,
            title: run?.name ?? t("liveScenario"),
            note: `${author.name} · ${format.moment(createdAt)}`,
          }))}
          onRevoke={(id) => revoke.mutate({ id })}
        />
      </div>
    </Dialog>
  );
}
