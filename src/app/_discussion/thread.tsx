import { useMutation, useQuery } from "@tanstack/react-query";
import { Check, Link2, MapPin } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { api, trpc, type Output } from "../_api/client";
import { Button, IconButton } from "../_ui/button";
import { copyText } from "../_ui/copy";
import { Badge, ErrorNotice, Failed, Loading, Notice } from "../_ui/states";
import { Comment } from "./comment";
import { Composer } from "./composer";
import { useSetting } from "./context";
import { usePinLabel } from "./pin-picker";
import { Unsent } from "./unsent";
import { refreshDiscussion } from "./use-comments";

interface Props {
  runId: string;
  thread: Output["comment"]["threads"]["items"][number];
  focused?: boolean;
}

export function Thread({ runId, thread, focused }: Props): ReactNode {
  const t = useTranslations("discussion");
  const { role } = useSetting();
  const pinLabel = usePinLabel();
  const [replying, setReplying] = useState(false);
  const [unfolded, setUnfolded] = useState(false);
  const { id, pin, resolvedAt, replies, author } = thread;
  const resolve = useMutation(trpc.comment.resolve.mutationOptions({ onSuccess: refreshDiscussion }));
  const copy = useMutation({ mutationFn: () => copyText(`${location.origin}/runs/${runId}?thread=${id}`) });
  const folded = resolvedAt && !unfolded && !focused && replies.length > 0;
  return (
    <article
      aria-label={t("threadBy", { name: author.name })}
      className={`grid grid-cols-1 gap-2 rounded-md border bg-surface p-2 ${focused ? "border-accent" : "border-line"}`}
    >
      {(pin || resolvedAt) && (
        <p className="flex items-start justify-between gap-2 text-xs font-medium text-accent">
          <span className="flex min-w-0 gap-1">
            {pin && <MapPin />} {pin && pinLabel(pin)}
          </span>
          {resolvedAt && <Badge>{t("resolved")}</Badge>}
        </p>
      )}
      <ol className="grid grid-cols-1 gap-3">
        {[thread, ...(folded ? [] : replies)].map((comment) => (
          <Comment key={comment.id} comment={comment} />
        ))}
      </ol>
      {folded && <Button onClick={() => setUnfolded(true)}>{t("replies", { count: replies.length })}</Button>}
      <Unsent at={(place) => "parentId" in place && place.parentId === id} />
      {replying && (
        <Composer label={t("writeReply")} place={{ runId, parentId: id }} autoFocus onSent={() => setReplying(false)} />
      )}
      <ErrorNotice error={resolve.error} />
      <div className="-m-1 flex flex-wrap">
        {may(role, "comment") && (
          <>
            <Button look="quiet" aria-expanded={replying} onClick={() => setReplying(!replying)}>
              {t("reply")}
            </Button>
            <Button look="quiet" busy={resolve.isPending} onClick={() => resolve.mutate({ id, resolved: !resolvedAt })}>
              {t(resolvedAt ? "reopen" : "resolve")}
            </Button>
          </>
        )}
        <IconButton
          label={t(copy.isSuccess ? "linkCopied" : "copyLink")}
          className="ml-auto"
          onClick={() => copy.mutate()}
        >
          {copy.isSuccess ? <Check /> : <Link2 />}
        </IconButton>
      </div>
    </article>
  );
}

/** The thread that a link or a pin leads to. Showing it marks it as read. */
export function FocusedThread({ runId, id }: { runId: string; id: string }): ReactNode {
  const t = useTranslations("discussion");
  const { data, error, refetch } = useQuery(trpc.comment.threads.queryOptions({ runId, id }));
  const thread = data?.items[0];
  const length = thread?.replies.length;
  useEffect(() => {
    if (length !== undefined) api.inbox.read.mutate({ threadId: id }).catch(() => {});
  }, [id, length]);
  if (!data) return error ? <Failed error={error} onRetry={refetch} /> : <Loading />;
  return thread ? <Thread runId={runId} thread={thread} focused /> : <Notice tone="neutral">{t("gone")}</Notice>;
}
