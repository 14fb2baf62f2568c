import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { trpc } from "../_api/client";
import { byCursor, Paged } from "../_ui/paged";
import { Composer } from "./composer";
import { useSetting } from "./context";
import { Thread } from "./thread";
import { Unsent } from "./unsent";

/** A run's discussion, but for the thread `except`, which is shown elsewhere. */
export function Threads({ runId, except }: { runId: string; except?: string }): ReactNode {
  const t = useTranslations("discussion");
  const { role } = useSetting();
  const threads = useInfiniteQuery(trpc.comment.threads.infiniteQueryOptions({ runId }, byCursor));
  return (
    <div className="grid grid-cols-1 gap-2">
      {may(role, "comment") && <Composer label={t("write")} place={{ runId }} />}
      <Unsent at={(place) => "runId" in place && place.runId === runId && !place.parentId} />
      <Paged query={threads} empty={<p className="hint">{t("none")}</p>}>
        {(items) => (
          <div aria-live="polite" className="grid grid-cols-1 gap-2">
            {items.map((thread) => thread.id !== except && <Thread key={thread.id} runId={runId} thread={thread} />)}
          </div>
        )}
      </Paged>
    </div>
  );
}
