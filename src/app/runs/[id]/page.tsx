"use client";

import { useQuery } from "@tanstack/react-query";
import { FileText, Link2 } from "lucide-react";
import Link from "next/link";
import { useParams, useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { isUncertain } from "@/lib/decision/sides";
import { may } from "@/lib/policy";
import { trpc, type Output } from "../../_api/client";
import { isPassing, problemOf } from "../../_api/errors";
import { liveSocket, useSocketEvents } from "../../_api/socket";
import { BandsPanels } from "../../_decision/bands-panels";
import { ChanceResult } from "../../_decision/chance-result";
import { SettingContext } from "../../_discussion/context";
import { PinBoard } from "../../_discussion/pins";
import { FocusedThread } from "../../_discussion/thread";
import { Threads } from "../../_discussion/threads";
import { refreshDiscussion, useLiveDiscussion } from "../../_discussion/use-comments";
import { TopBar, Waiting } from "../../_frame/top-bar";
import { useFormat } from "../../_language/use-format";
import { Button, buttonClass } from "../../_ui/button";
import { BackLink } from "../../_ui/frame";
import { Assumptions } from "../../_simulation/assumptions";
import { SimulationView } from "../../_simulation/simulation-view";
import { ShareDialog } from "../../_frame/share-dialog";
import { Panel } from "../../_ui/panel";

function useScenarioRoom(id: string): void {
  useLiveDiscussion();
  useEffect(() => {
    const socket = liveSocket();
    const join = (): void => void socket.emit("scenario:join", { id }, () => void refreshDiscussion());
    socket.on("connect", join);
    if (socket.connected) join();
    return () => void socket.off("connect", join).emit("scenario:leave", { id });
  }, [id]);
}

function Run({ run }: { run: Output["run"]["get"] }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  const threadId = useSearchParams().get("thread") ?? undefined;
  const [sharing, setSharing] = useState(false);
  const { id, name, scenarioId, workspaceId, role, author, createdAt } = run;
  useScenarioRoom(scenarioId);
  return (
    <SettingContext value={{ workspaceId, scenarioId, role, live: run }}>
      <PinBoard place={{ runId: id }}>
        <TopBar>
          <title>{`${name} · Rembuk`}</title>
          <div className="flex min-w-0 grow basis-full items-center gap-2 md:basis-0">
            <BackLink href={`/scenarios/${scenarioId}?overlay=${id}`} label={t("runs.toScenario")} />
            <div className="min-w-0 grow">
              <h1 className="truncate text-[15px] font-semibold">{name}</h1>
              <p className="hint truncate">
                {t("runs.savedFrom", { scenario: run.scenarioName, name: author.name, when: format.moment(createdAt) })}
              </p>
            </div>
            <Link href={`/runs/${id}/brief`} className={buttonClass()}>
              <FileText /> {t("brief.title")}
            </Link>
            {may(role, "edit") && (
              <Button onClick={() => setSharing(true)}>
                <Link2 /> {t("share.action")}
              </Button>
            )}
          </div>
        </TopBar>
        <main className="mx-auto grid max-w-7xl grid-cols-1 items-start gap-4 p-3 md:p-4 lg:grid-cols-[minmax(0,1fr)_21rem]">
          <div className="grid grid-cols-1 gap-3">
            <SimulationView name={name} live={run} />
            {isUncertain(run.scenario) && <BandsPanels source={{ id, of: "run" }} live={run} />}
            {run.scenario.decision?.chance && (
              <Panel title={t("chance.title")}>
                <ChanceResult source={{ id, of: "run" }} live={run} />
              </Panel>
            )}
            <Assumptions live={run} />
          </div>
          <section
            aria-label={t("discussion.title")}
            className={`grid grid-cols-1 gap-2 ${threadId ? "max-lg:order-first" : ""}`}
          >
            <h2 className="text-sm font-semibold">{t("discussion.title")}</h2>
            {threadId && <FocusedThread runId={id} id={threadId} />}
            <Threads runId={id} except={threadId} />
          </section>
        </main>
        {sharing && <ShareDialog scenarioId={scenarioId} runId={id} onClose={() => setSharing(false)} />}
      </PinBoard>
    </SettingContext>
  );
}

export default function RunPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { data, error, refetch } = useQuery(trpc.run.get.queryOptions({ id }, { refetchOnWindowFocus: false }));
  useSocketEvents(["access:changed"], refetch);
  const lost = error && !isPassing(problemOf(error));
  return data && !lost ? <Run key={id} run={data} /> : <Waiting error={error} onRetry={refetch} />;
}
