"use client";

import { useQuery } from "@tanstack/react-query";
import { Building2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { trpc } from "./_api/client";
import { Brand, TopBar } from "./_ui/frame";
import { Empty, Failed, Loading } from "./_ui/states";

export default function Home(): ReactNode {
  const t = useTranslations("account");
  const router = useRouter();
  const me = useQuery(trpc.account.me.queryOptions());
  const workspaceId = me.data?.workspaces[0]?.id;
  useEffect(() => {
    if (workspaceId) router.replace(`/workspaces/${workspaceId}`);
  }, [router, workspaceId]);

  return (
    <>
      <TopBar>
        <Brand />
      </TopBar>
      <main>
        {me.error ? (
          <Failed error={me.error} onRetry={me.refetch} />
        ) : me.data && !workspaceId ? (
          <Empty icon={<Building2 />} title={t("noWorkspace")} />
        ) : (
          <Loading />
        )}
      </main>
    </>
  );
}
