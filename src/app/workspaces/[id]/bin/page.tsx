"use client";

import { useInfiniteQuery, useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { trpc } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Button } from "../../../_ui/button";
import { byCursor, Paged } from "../../../_ui/paged";
import { Empty, ErrorNotice } from "../../../_ui/states";
import { refreshLists } from "../../../_ui/toast";
import { useWorkspace } from "../workspace";

export default function Bin(): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const { id: workspaceId } = useWorkspace();
  const list = useInfiniteQuery(trpc.bin.list.infiniteQueryOptions({ workspaceId }, byCursor));
  const restore = useMutation(trpc.bin.restore.mutationOptions({ onSuccess: refreshLists }));
  return (
    <>
      <ErrorNotice error={restore.error} places={{ name: t("common.name") }} />
      <section aria-label={t("bin.title")} className="card">
        <Paged query={list} empty={<Empty icon={<Trash2 />} title={t("bin.empty")} hint={t("bin.emptyHint")} />}>
          {(items) => (
            <ul className="divide-y divide-line">
              {items.map(({ id, kind, name, actor, createdAt, restorable }) => (
                <li key={id} className="flex items-center justify-between gap-3 px-4 py-2.5">
                  <div className="min-w-0">
                    <p className="font-medium">{name}</p>
                    <p className="hint">
                      {t(`bin.${kind}`)} · {t("bin.deletedBy", { name: actor.name, when: format.moment(createdAt) })}
                    </p>
                  </div>
                  {restorable && (
                    <Button disabled={restore.isPending} onClick={() => restore.mutate({ id })}>
                      {t("list.restore")}
                    </Button>
                  )}
                </li>
              ))}
            </ul>
          )}
        </Paged>
      </section>
    </>
  );
}
