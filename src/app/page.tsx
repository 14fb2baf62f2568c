"use client";

import { useQuery } from "@tanstack/react-query";
import { Building2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { trpc } from "./_api/client";
import { shelf } from "./_api/device";
import { NewWorkspaceDialog } from "./_frame/account-menu";
import { TopBar } from "./_frame/top-bar";
import { Button } from "./_ui/button";
import { Brand } from "./_ui/frame";
import { Empty, Failed, Loading } from "./_ui/states";

export default function Home(): ReactNode {
  const t = useTranslations("account");
  const router = useRouter();
  const [creating, setCreating] = useState(false);
  const me = useQuery(trpc.account.me.queryOptions());
  const workspaces = me.data?.workspaces;
  useEffect(() => {
    const last = shelf<string>("copy").get("workspace");
    const workspace = workspaces?.find(({ id }) => id === last) ?? workspaces?.[0];
    if (workspace) router.replace(`/workspaces/${workspace.id}`);
  }, [router, workspaces]);

  return (
    <>
      <TopBar>
        <Brand />
      </TopBar>
      <main>
        {me.error ? (
          <Failed error={me.error} onRetry={me.refetch} />
        ) : workspaces?.length === 0 ? (
          <Empty icon={<Building2 />} title={t("noWorkspace")}>
            <Button onClick={() => setCreating(true)}>{t("newWorkspace")}</Button>
          </Empty>
        ) : (
          <Loading />
        )}
      </main>
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </>
  );
}
