import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { api, trpc } from "../../../_api/client";
import { uuid } from "../../../_api/uuid";
import { Button } from "../../../_ui/button";
import { Panel } from "../../../_ui/panel";
import { Badge, ErrorNotice, Loading } from "../../../_ui/states";
import { DifferenceLine } from "../../../_simulation/difference-list";
import { useFields } from "../../../_simulation/use-fields";
import { useScenario } from "../_session/context";

export function ForkPanel(): ReactNode {
  const t = useTranslations("fork");
  const { session, outcome, role } = useScenario();
  const fields = useFields(outcome);
  const [ticked, setTicked] = useState<string[]>([]);
  const { data, error, refetch } = useQuery(trpc.history.fork.queryOptions({ id: session.id }));
  const paths = ticked.filter((path) => data?.differences.some((difference) => difference.path === path));
  const merge = useMutation({
    mutationFn: (into: "parent" | "fork") => {
      const { revision } = into === "parent" ? data! : data!.parent;
      return api.history.merge.mutate({ id: session.id, editId: uuid(), into, revision, paths });
    },
    onSuccess: () => refetch().then(() => setTicked([])),
  });
  if (!data) return error ? <ErrorNotice error={error} /> : <Loading />;

  const { parent, differences } = data;
  const link = (): ReactNode => (
    <Link href={`/scenarios/${parent.id}`} className="text-accent underline">
      {parent.name}
    </Link>
  );
  const editing = may(role, "edit") && differences.length > 0;
  return (
    <Panel title={t("title")} says={t.rich(differences.length > 0 ? "differs" : "same", { parent: link })}>
      <ul className="grid grid-cols-1 text-sm empty:hidden">
        {differences.map((difference) => (
          <li key={difference.path}>
            <label className="flex items-center gap-2 py-1.5">
              {editing && (
                <input
                  type="checkbox"
                  checked={paths.includes(difference.path)}
                  onChange={({ target }) =>
                    setTicked(
                      target.checked ? [...paths, difference.path] : paths.filter((path) => path !== difference.path),
                    )
                  }
                />
              )}
              <span className="min-w-0 grow">
                <DifferenceLine difference={difference} fields={fields} />
              </span>
              <Badge tone={difference.changedIn === "both" ? "caution" : "neutral"}>{t(difference.changedIn)}</Badge>
            </label>
          </li>
        ))}
      </ul>
      <ErrorNotice error={merge.error} />
      {editing && (
        <div className="flex flex-wrap gap-2">
          <Button
            look="primary"
            disabled={paths.length === 0 || merge.isPending}
            onClick={() => merge.mutate("parent")}
          >
            {t("toParent")}
          </Button>
          <Button disabled={paths.length === 0 || merge.isPending} onClick={() => merge.mutate("fork")}>
            {t("fromParent")}
          </Button>
        </div>
      )}
    </Panel>
  );
}
