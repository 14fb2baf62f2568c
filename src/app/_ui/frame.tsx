import { useQuery } from "@tanstack/react-query";
import { ArrowLeft, Building2, LogOut } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { trpc } from "../_api/client";
import { signOut } from "../_api/sign-in";
import { LanguageSwitch } from "../_language/provider";
import { Avatar } from "./avatar";
import { buttonClass } from "./button";
import { Menu, MenuItem } from "./menu";
import { Failed, Loading } from "./states";

export function Brand(): ReactNode {
  return (
    <Link href="/" className="flex shrink-0 items-center gap-2 text-[15px] font-semibold tracking-tight">
      <img src="/icon.svg" alt="" className="size-6" /> Rembuk
    </Link>
  );
}

function AccountMenu(): ReactNode {
  const t = useTranslations("account");
  const router = useRouter();
  const { data: me } = useQuery(trpc.account.me.queryOptions());
  if (!me) return <span className="size-7" />;
  const trigger = (
    <button aria-label={t("menu")} className="rounded-full">
      <Avatar {...me} />
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <p className="hint truncate px-2 py-1.5">{me.email}</p>
      {me.workspaces.map(({ id, name }) => (
        <MenuItem key={id} onSelect={() => router.push(`/workspaces/${id}`)}>
          <Building2 /> {name}
        </MenuItem>
      ))}
      <MenuItem onSelect={() => void signOut()}>
        <LogOut /> {t("signOut")}
      </MenuItem>
    </Menu>
  );
}

/** The bar above every page of someone who is signed in. */
export function TopBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <header className="flex min-h-13 shrink-0 flex-wrap items-center gap-x-3 gap-y-1 border-b border-line bg-surface px-3 py-1.5 sm:px-4">
      {children}
      <div className="ml-auto flex items-center gap-3">
        <LanguageSwitch />
        <AccountMenu />
      </div>
    </header>
  );
}

/** A page with one card, for those who may not be signed in. */
export function Doorway({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  const t = useTranslations("common");
  return (
    <main className="mx-auto grid min-h-dvh max-w-sm content-center gap-5 px-4 py-8">
      <div className="flex items-center justify-between">
        <Brand />
        <LanguageSwitch />
      </div>
      <div className="card grid gap-4 p-6 shadow-xs">
        {title && <h1 className="text-xl font-semibold tracking-tight">{title}</h1>}
        {children}
      </div>
      <p className="text-center text-sm text-muted">{t("tagline")}</p>
    </main>
  );
}

export function HomeLink(): ReactNode {
  const t = useTranslations("common");
  return (
    <Link href="/" className={buttonClass()}>
      {t("home")}
    </Link>
  );
}

export function BackLink({ href, label }: { href: string; label: string }): ReactNode {
  return (
    <Link href={href} aria-label={label} title={label} className={`${buttonClass("quiet")} px-0!`}>
      <ArrowLeft />
    </Link>
  );
}

/** A whole page whose subject is still loading, or could not be loaded. */
export function Waiting({ error, onRetry }: { error: unknown; onRetry: () => unknown }): ReactNode {
  return (
    <>
      <TopBar>
        <Brand />
      </TopBar>
      <main>
        {error ? (
          <Failed error={error} onRetry={onRetry}>
            <HomeLink />
          </Failed>
        ) : (
          <Loading />
        )}
      </main>
    </>
  );
}
