"use client";

import { useQuery } from "@tanstack/react-query";
import { UserPlus, Users } from "lucide-react";
import Link from "next/link";
import { useParams, usePathname } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { may } from "@/lib/policy";
import { InputError } from "@/lib/problems/problem";
import { trpc } from "../../_api/client";
import { Button } from "../../_ui/button";
import { Brand, HomeLink, TopBar } from "../../_ui/frame";
import { TAB } from "../../_ui/panel";
import { Failed, Loading } from "../../_ui/states";
import { MembersDialog } from "./members-dialog";
import { useLiveWorkspace } from "./use-live-workspace";
import { WorkspaceContext } from "./workspace";

export default function WorkspaceLayout({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations();
  const { id } = useParams<{ id: string }>();
  const me = useQuery(trpc.account.me.queryOptions());
  const [showMembers, setShowMembers] = useState(false);
  const workspace = me.data?.workspaces.find((candidate) => candidate.id === id);
  const invites = workspace && may(workspace.role, "manage");
  const pathname = usePathname();
  const pages = [
    { href: `/workspaces/${id}`, label: t("list.title") },
    { href: `/workspaces/${id}/districts`, label: t("districts.title") },
    { href: `/workspaces/${id}/compare`, label: t("compare.title") },
    { href: `/workspaces/${id}/models`, label: t("models.title") },
  ];
  const current = pages.findLast(({ href }) => pathname.replace(/import$/, "districts").startsWith(href))?.href;
  useLiveWorkspace(id);

  return (
    <>
      <TopBar>
        <Brand />
      </TopBar>
      <main className="mx-auto grid max-w-6xl grid-cols-1 gap-4 px-3 py-6 sm:px-6 sm:py-8">
        {workspace ? (
          <WorkspaceContext value={workspace}>
            <div className="flex flex-wrap items-center justify-between gap-2">
              <h1 className="min-w-0 text-2xl font-semibold tracking-tight">{workspace.name}</h1>
              <Button onClick={() => setShowMembers(true)}>
                {invites ? <UserPlus /> : <Users />} {t(invites ? "members.invite" : "members.title")}
              </Button>
            </div>
            <nav className="flex gap-4 border-b border-line">
              {pages.map(({ href, label }) => (
                <Link key={href} href={href} aria-current={href === current ? "page" : undefined} className={TAB}>
                  {label}
                </Link>
              ))}
            </nav>
            {children}
            {showMembers && <MembersDialog onClose={() => setShowMembers(false)} />}
          </WorkspaceContext>
        ) : me.isPending ? (
          <Loading />
        ) : (
          <Failed error={me.error ?? new InputError("notFound")} onRetry={me.refetch}>
            <HomeLink />
          </Failed>
        )}
      </main>
    </>
  );
}
