import { Check, CloudOff, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useTranslations } from "use-intl";
import { describeCause } from "@/lib/problems/problem";
import { Avatar } from "../../_ui/avatar";
import { DraftInput, type Reading } from "../../_ui/draft-input";
import { BackLink, TopBar } from "../../_ui/frame";
import { Shared } from "./_controls/shared";
import { useScenario } from "./_session/context";

const MAX_AVATARS = 6;
const CONNECTION_ICONS = { saved: <Check />, saving: <LoaderCircle className="animate-spin" />, offline: <CloudOff /> };

export function Header(): ReactNode {
  const t = useTranslations("scenario");
  const locale = useLocale();
  const { session, scenario, name, workspaceId, editable, connection, peers } = useScenario();
  const people = [...new Map(peers.map((peer) => [peer.userId, peer])).values()];
  const readName = (text: string): Reading =>
    text.trim()
      ? { commit: () => session.set("name", text.trim()) }
      : { error: describeCause({ code: "required", path: "", values: {} }, locale) };
  return (
    <TopBar>
      <title>{`${name} · Rembuk`}</title>
      <h1 className="sr-only">{name}</h1>
      <div className="flex min-w-0 grow basis-full items-center gap-1 md:basis-0">
        <BackLink href={`/workspaces/${workspaceId}`} label={t("back")} />
        <Shared field="name" className="max-w-2xl grow">
          <DraftInput
            aria-label={t("name")}
            className="input title-input"
            disabled={!editable}
            maxLength={200}
            shown={name}
            read={readName}
          />
        </Shared>
        {scenario.district && <span className="hint max-w-40 shrink-0 truncate px-2">{scenario.district}</span>}
      </div>
      <p
        data-testid="connection"
        className={`flex min-w-24 items-center gap-1 px-2 text-xs md:justify-end ${connection === "offline" ? "text-caution" : "text-muted"}`}
      >
        {CONNECTION_ICONS[connection]} {t(connection)}
      </p>
      <div role="group" aria-label={t("present")} className="flex items-center -space-x-1 empty:hidden">
        {people.slice(0, MAX_AVATARS).map((peer) => (
          <Avatar key={peer.userId} id={peer.userId} name={peer.name} />
        ))}
        {people.length > MAX_AVATARS && (
          <span
            className="hint pl-2"
            title={people
              .slice(MAX_AVATARS)
              .map((peer) => peer.name)
              .join(", ")}
          >
            +{people.length - MAX_AVATARS}
          </span>
        )}
      </div>
    </TopBar>
  );
}
