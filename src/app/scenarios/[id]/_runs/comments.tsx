import { useInfiniteQuery, useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { queryClient, trpc } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Avatar } from "../../../_ui/avatar";
import { Button } from "../../../_ui/button";
import { Form } from "../../../_ui/form";
import { ErrorNotice, Failed, Loading } from "../../../_ui/states";

/** Unsent text by run, which outlasts closing the discussion or switching scenarios. */
const drafts = new Map<string, string>();

function Composer({ runId }: { runId: string }): ReactNode {
  const t = useTranslations("runs");
  const [body, setBody] = useState(drafts.get(runId) ?? "");
  const write = (text: string): void => {
    drafts.set(runId, text);
    setBody(text);
  };
  const add = useMutation(
    trpc.comment.add.mutationOptions({
      onSuccess() {
        write("");
        void queryClient.invalidateQueries(trpc.comment.list.pathFilter());
      },
    }),
  );
  const send = (): void => {
    if (body.trim() && !add.isPending) add.mutate({ runId, body });
  };
  return (
    <Form className="grid gap-2" onSubmit={send}>
      <textarea
        className="input h-auto! py-1.5"
        rows={2}
        aria-label={t("write")}
        placeholder={t("write")}
        value={body}
        readOnly={add.isPending}
        onChange={(event) => write(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && send()}
      />
      <ErrorNotice error={add.error} places={{ body: t("write") }} />
      <Button type="submit" look="primary" className="justify-self-end" busy={add.isPending} disabled={!body.trim()}>
        {t("send")}
      </Button>
    </Form>
  );
}

export function Comments({ runId, mayComment }: { runId: string; mayComment: boolean }): ReactNode {
  const t = useTranslations("common");
  const format = useFormat();
  const comments = useInfiniteQuery(
    trpc.comment.list.infiniteQueryOptions({ runId }, { getNextPageParam: (page) => page.nextCursor }),
  );
  return (
    <div className="mt-2 grid grid-cols-1 gap-3 border-t border-line pt-3">
      {comments.isPending && <Loading />}
      {comments.isLoadingError && <Failed error={comments.error} onRetry={comments.refetch} />}
      <ol aria-live="polite" className="grid grid-cols-1 gap-3 empty:hidden">
        {comments.data?.pages
          .flatMap((page) => page.items)
          .map(({ id, author, body, createdAt }) => (
            <li key={id} className="flex gap-2">
              <Avatar {...author} />
              <div className="min-w-0">
                <p className="hint">
                  <b className="font-medium text-ink">{author.name}</b> ·{" "}
                  <time dateTime={createdAt}>{format.moment(createdAt)}</time>
                </p>
                <p className="text-sm whitespace-pre-wrap">{body}</p>
              </div>
            </li>
          ))}
      </ol>
      {comments.hasNextPage && (
        <Button busy={comments.isFetchingNextPage} onClick={() => void comments.fetchNextPage()}>
          {t("more")}
        </Button>
      )}
      {mayComment && <Composer runId={runId} />}
    </div>
  );
}
