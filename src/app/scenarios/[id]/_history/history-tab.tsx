import { useInfiniteQuery } from "@tanstack/react-query";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { queryClient, trpc, type Output } from "../../../_api/client";
import { useFormat } from "../../../_language/use-format";
import { Avatar } from "../../../_ui/avatar";
import { Button } from "../../../_ui/button";
import { byCursor, Paged } from "../../../_ui/paged";
import { Panel } from "../../../_ui/panel";
import { useDebounced } from "../../../_ui/use-debounced";
import { DifferenceList } from "../../../_simulation/difference-list";
import { useFields } from "../../../_simulation/use-fields";
import { useScenario } from "../_session/context";
import { EarlierState } from "./earlier-state";
import { ForkPanel } from "./fork-panel";

export type Entry = Output["history"]["list"]["items"][number];

export default function HistoryTab(): ReactNode {
  const t = useTranslations("history");
  const format = useFormat();
  const { session, revision, outcome, parentId, joined } = useScenario();
  const fields = useFields(outcome);
  const [viewed, setViewed] = useState<Entry>();
  const list = useInfiniteQuery(trpc.history.list.infiniteQueryOptions({ id: session.id }, byCursor));
  const settled = useDebounced(revision, 300);
  useEffect(() => {
    for (const path of [trpc.history.list, trpc.history.fork]) void queryClient.invalidateQueries(path.pathFilter());
  }, [settled, joined]);

  return (
    <div className="grid grid-cols-1 gap-3">
      {parentId && <ForkPanel />}
      <Panel title={t("title")} says={t("says")}>
        <Paged query={list} empty={null}>
          {(entries) => (
            <>
              <ol className="divide-y divide-line">
                {entries.map((entry) => (
                  <li key={entry.first} className="flex items-start gap-3 py-2.5 text-sm">
                    <Avatar {...entry.author} />
                    <div className="min-w-0 grow">
                      <p>
                        {t(entry.kind, { name: entry.author.name })}{" "}
                        <time dateTime={entry.updatedAt} className="hint whitespace-nowrap">
                          {format.moment(entry.updatedAt)}
                        </time>
                      </p>
                      <DifferenceList differences={entry.differences} fields={fields} />
                    </div>
                    <Button onClick={() => setViewed(entry)}>{t("view")}</Button>
                  </li>
                ))}
              </ol>
              {viewed && <EarlierState entry={viewed} entries={entries} onClose={() => setViewed(undefined)} />}
            </>
          )}
        </Paged>
      </Panel>
    </div>
  );
}
