import { Clock } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { describeProblem } from "@/lib/problems/problem";
import { Button } from "../_ui/button";
import type { Place } from "./comment-outbox";
import { useUnsentComments } from "./use-comments";

/** This person's comments at some places that the server does not have yet. */
export function Unsent({ at }: { at: (place: Place) => boolean }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const { outbox, unsent } = useUnsentComments();
  return unsent
    .filter(({ place }) => at(place))
    .map((comment) => (
      <div key={comment.commentId} className="grid grid-cols-1 gap-1 rounded-md border border-dashed border-edge p-2">
        <p className="text-sm whitespace-pre-wrap">{comment.body}</p>
        {comment.problem ? (
          <>
            <p role="alert" className="text-xs text-danger">
              {t("discussion.notSent", { reason: describeProblem(comment.problem, locale) })}
            </p>
            <div className="flex gap-2">
              <Button onClick={() => outbox?.retry(comment)}>{t("common.retry")}</Button>
              <Button onClick={() => outbox?.remove(comment)}>{t("offline.discard")}</Button>
            </div>
          </>
        ) : (
          <p className="hint flex items-center gap-1">
            <Clock /> {t("discussion.waiting")}
          </p>
        )}
      </div>
    ));
}
