import { useInfiniteQuery, useMutation } from "@tanstack/react-query";
import { Bookmark } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { InputError } from "@/lib/problems/problem";
import { api, trpc } from "../../../_api/client";
import type { Place } from "../../../_discussion/comment-outbox";
import { Composer } from "../../../_discussion/composer";
import { Unsent } from "../../../_discussion/unsent";
import { COMMENTED_ON_CHART, refreshDiscussion, useLiveDiscussion } from "../../../_discussion/use-comments";
import { Button } from "../../../_ui/button";
import { Form } from "../../../_ui/form";
import { byCursor, Paged } from "../../../_ui/paged";
import { Empty, ErrorNotice } from "../../../_ui/states";
import { useScenario } from "../_session/context";
import type { Overlays } from "../../../_simulation/overlays";
import { RunCard } from "./run-card";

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
      void refreshDiscussion();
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

export function Runs({ overlays, onChart }: { overlays: Overlays; onChart: Place }): ReactNode {
  const t = useTranslations();
  const { session, role, joined } = useScenario();
  const runs = useInfiniteQuery(trpc.run.list.infiniteQueryOptions({ scenarioId: session.id }, byCursor));
  const count = runs.data?.pages.flatMap((page) => page.items).length ?? 0;
  const [discussed, setDiscussed] = useState<string>();
  useLiveDiscussion();
  useEffect(() => void (joined && refreshDiscussion()), [joined]);
  useEffect(() => {
    const show = (event: Event): void => setDiscussed((event as CustomEvent<string>).detail);
    addEventListener(COMMENTED_ON_CHART, show);
    return () => removeEventListener(COMMENTED_ON_CHART, show);
  }, []);
  return (
    <div className="grid grid-cols-1 gap-3 p-3">
      <h2 className="text-sm font-semibold">{t("runs.title")}</h2>
      {may(role, "edit") && <SaveRun suggestion={t("runs.defaultName", { number: count + 1 })} />}
      {may(role, "comment") && <Composer label={t("discussion.onChart")} place={onChart} />}
      {/* A comment on a run is shown in its discussion, which cannot be opened until the list has loaded. */}
      <Unsent at={(place) => ("scenarioId" in place ? place.scenarioId === session.id : !runs.data)} />
      <ErrorNotice error={overlays.error} />
      <Paged query={runs} empty={<Empty icon={<Bookmark />} title={t("runs.empty")} hint={t("runs.emptyHint")} />}>
        {(items) => (
          <ul className="grid grid-cols-1 gap-2">
            {items.map((run) => (
              <RunCard
                key={run.id}
                run={run}
                overlays={overlays}
                discussing={run.id === discussed}
                onDiscuss={() => setDiscussed(run.id === discussed ? undefined : run.id)}
              />
            ))}
          </ul>
        )}
      </Paged>
    </div>
  );
}
