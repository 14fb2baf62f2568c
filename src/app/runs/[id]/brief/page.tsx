"use client";

import { useQuery } from "@tanstack/react-query";
import { Printer } from "lucide-react";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { trpc } from "../../../_api/client";
import { useAnswer } from "../../../_decision/comparison";
import { StudyProgress } from "../../../_decision/use-study";
import { WorkbookButton } from "../../../_decision/workbook-button";
import { TopBar, Waiting } from "../../../_frame/top-bar";
import { Button } from "../../../_ui/button";
import { BackLink } from "../../../_ui/frame";
import { ErrorNotice } from "../../../_ui/states";
import { Sheet } from "./sheet";

const NEVER_CHANGES = { staleTime: Infinity };

export default function BriefPage(): ReactNode {
  const t = useTranslations("brief");
  const { id } = useParams<{ id: string }>();
  const source = { id, of: "run" } as const;
  const run = useQuery(trpc.run.get.queryOptions({ id }, NEVER_CHANGES));
  const compared = useQuery(trpc.decision.compare.queryOptions(source, NEVER_CHANGES));
  const { answer, study } = useAnswer(source, compared.data);
  if (!run.data || !compared.data)
    return (
      <Waiting error={run.error ?? compared.error} onRetry={() => Promise.all([run.refetch(), compared.refetch()])} />
    );

  const { name, scenarioId } = run.data;
  const ready = !study.running && !study.stopped;
  return (
    <>
      <TopBar>
        <title>{`${t("title")}: ${name} · Rembuk`}</title>
        <div className="flex grow items-center gap-2">
          <BackLink href={`/scenarios/${scenarioId}?tab=decide`} label={t("back")} />
          <Button look="primary" disabled={!ready} onClick={() => print()}>
            <Printer /> {t("print")}
          </Button>
          {answer && <WorkbookButton title={name} answer={answer} ready={ready} />}
        </div>
      </TopBar>
      <main className="mx-auto grid max-w-[52rem] grid-cols-1 gap-3 p-3 sm:py-6 print:block print:max-w-none print:p-0">
        <ErrorNotice error={study.error} places={{ uncertainty: "" }} />
        <StudyProgress study={study} />
        <Sheet run={run.data} answer={answer} unfinished={!!answer?.uncertain && !study.data?.done} />
      </main>
    </>
  );
}
