import { useInfiniteQuery, useMutation } from "@tanstack/react-query";
import { Bookmark, MessageSquare } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { InputError } from "@/lib/problems/problem";
import { api, queryClient, trpc, type Output } from "../../../_api/client";
import { liveSocket } from "../../../_api/socket";
import { useFormat } from "../../../_language/use-format";
import { Button } from "../../../_ui/button";
import { Form } from "../../../_ui/form";
import { Empty, ErrorNotice, Failed, Loading } from "../../../_ui/states";
import { Stroke } from "../_results/legend";
import { useScenario } from "../_session/context";
import { Comments } from "./comments";
import { Differences } from "./differences";
import type { Overlays } from "./overlays";

function refresh(): void {
  void queryClient.invalidateQueries(trpc.run.list.pathFilter());
  void queryClient.invalidateQueries(trpc.comment.list.pathFilter());
}

/** Follows colleagues' runs and comments, and catches up whenever the room has been joined again. */
function useLiveRuns(joined: boolean): void {
  useEffect(() => {
    if (!joined) return;
    const socket = liveSocket().on("run:saved", refresh).on("comment:added", refresh);
    refresh();
    return () => void socket.off("run:saved", refresh).off("comment:added", refresh);
  }, [joined]);
}

function SaveRun({ suggestion }: { suggestion: string }): ReactNode {
  const t = useTranslations("runs");
  const { session, connection } = useScenario();
  const [name, setName] = useState("");
  const save = useMutation({
    async mutationFn() {
      if (connection === "offline") throw new InputError("unavailable");
      // The run must be of what is on the screen, the last keystroke included.
      await session.flushed();
      await api.run.save.mutate({ scenarioId: session.id, name: name.trim() || suggestion });
    },
    onSuccess() {
      setName("");
      refresh();
    },
  });
  return (
    <>
      <Form className="flex gap-2" onSubmit={() => save.mutate()}>
        <input
          className="input"
          aria-label={t("name")}
          placeholder={t("name")}
          maxLength={200}
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <Button type="submit" look="primary" busy={save.isPending}>
          {t("save")}
        </Button>
      </Form>
      <ErrorNotice error={save.error} />
    </>
  );
}

function RunCard({ run, overlays }: { run: Output["run"]["list"]["items"][number]; overlays: Overlays }): ReactNode {
  const t = useTranslations("runs");
  const format = useFormat();
  const { role } = useScenario();
  const [discussing, setDiscussing] = useState(false);
  const { id, name, card, author, createdAt, comments } = run;
  const overlay = overlays.loaded.find((other) => other.id === id);
  return (
    <li aria-label={name} className="card p-3 pb-2">
      <h3 className="text-sm font-semibold">{name}</h3>
      <p className="hint">
        {author.name} · <time dateTime={createdAt}>{format.moment(createdAt)}</time>
      </p>
      <p className="mt-1 text-xs tabular-nums">
        {t("figures", { r0: format.r0(card.r0), peak: format.count(card.peak.sick), cases: format.count(card.cases) })}
      </p>
      <div className="mt-1 flex flex-wrap items-center justify-between">
        <label className="flex cursor-pointer items-center gap-1.5 py-1.5 text-sm">
          <input
            type="checkbox"
            aria-label={t("overlayOf", { name })}
            checked={overlays.chosen.includes(id)}
            onChange={() => overlays.toggle(id)}
          />
          {t("overlay")} {overlay && <Stroke dash={overlay.dash} />}
        </label>
        <Button look="quiet" className="-mr-2" aria-expanded={discussing} onClick={() => setDiscussing(!discussing)}>
          <MessageSquare /> {t("comments", { count: comments })}
        </Button>
      </div>
      {overlay && <Differences saved={overlay} />}
      {discussing && <Comments runId={id} mayComment={may(role, "comment")} />}
    </li>
  );
}

export function Runs({ overlays }: { overlays: Overlays }): ReactNode {
  const t = useTranslations();
  const { session, role, joined } = useScenario();
  const runs = useInfiniteQuery(
    trpc.run.list.infiniteQueryOptions({ scenarioId: session.id }, { getNextPageParam: (page) => page.nextCursor }),
  );
  const items = runs.data?.pages.flatMap((page) => page.items);
  useLiveRuns(joined);
  return (
    <div className="grid grid-cols-1 gap-3 p-3">
      <h2 className="text-sm font-semibold">{t("runs.title")}</h2>
      {may(role, "edit") && <SaveRun suggestion={t("runs.defaultName", { number: (items?.length ?? 0) + 1 })} />}
      <ErrorNotice error={overlays.error} />
      {!items && (runs.error ? <Failed error={runs.error} onRetry={runs.refetch} /> : <Loading />)}
      {items?.length === 0 && <Empty icon={<Bookmark />} title={t("runs.empty")} hint={t("runs.emptyHint")} />}
      <ul className="grid grid-cols-1 gap-2 empty:hidden">
        {items?.map((run) => (
          <RunCard key={run.id} run={run} overlays={overlays} />
        ))}
      </ul>
      {runs.hasNextPage && (
        <Button busy={runs.isFetchingNextPage} onClick={() => void runs.fetchNextPage()}>
          {t("common.more")}
        </Button>
      )}
    </div>
  );
}
