import { useIsMutating } from "@tanstack/react-query";
import { Check, CloudOff, LoaderCircle, TriangleAlert } from "lucide-react";
import Link from "next/link";
import { useParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import { shelf } from "../_api/device";
import { useOffline } from "../_api/socket";
import { useMe } from "../_api/use-me";
import { useUnsentComments } from "../_discussion/use-comments";

export type Connection = "saved" | "saving" | "offline" | "unsaved";

const ICONS = {
  saved: <Check />,
  saving: <LoaderCircle className="animate-spin" />,
  offline: <CloudOff />,
  unsaved: <TriangleAlert />,
};

/** Sends the edits that were left on this device for other scenarios, and watches for any that need a decision. */
function useEditsElsewhere(): { waiting: boolean; undecided?: string } {
  const userId = useMe().me?.id;
  const here = useParams().id;
  const [found, setFound] = useState<{ waiting: boolean; undecided?: string }>({ waiting: false });
  useEffect(() => {
    if (!userId) return;
    const edits = shelf<{ problem?: object; madeAt: number }>("edits", userId);
    let timer: ReturnType<typeof setTimeout>;
    const look = (): void => {
      const items = edits.keys().map((key) => ({ id: key.split(":")[0]!, ...edits.get(key) }));
      const elsewhere = items.filter(({ id }) => id !== here);
      const waiting = elsewhere.filter(({ problem }) => !problem);
      setFound({ waiting: waiting.length > 0, undecided: elsewhere.find(({ problem }) => problem)?.id });
      if (waiting.length === 0) return;
      timer = setTimeout(look, 1000);
      // A fresh one belongs to another window that is sending it now.
      const left = waiting.filter(({ madeAt = 0 }) => Math.abs(Date.now() - madeAt) > 3000);
      import("../scenarios/[id]/_session/sessions").then(
        ({ sessionFor }) => left.forEach(({ id }) => sessionFor(userId, id)),
        () => {},
      );
    };
    look();
    return () => clearTimeout(timer);
  }, [userId, here]);
  return found;
}

/** Whether all that this person has done is on the server. `page` is what the page knows of its own work. */
export function SaveState({ page = "saved" }: { page?: Connection }): ReactNode {
  const t = useTranslations("offline");
  const offline = useOffline();
  const { unsent } = useUnsentComments();
  const { waiting, undecided } = useEditsElsewhere();
  const busy = useIsMutating({ predicate: ({ options }) => options.mutationKey !== undefined }) > 0;
  const saving = busy || waiting || unsent.some(({ problem }) => !problem);
  const state = offline ? "offline" : page === "saved" && saving ? "saving" : page;
  const calm = state === "saved" || state === "saving";
  return (
    <>
      {undecided && (
        <Link href={`/scenarios/${undecided}`} className="flex items-center gap-1 text-xs text-caution underline">
          <TriangleAlert /> {t("undecided")}
        </Link>
      )}
      {/* On a phone the bar scrolls away, and trouble must stay in sight. */}
      {!calm && (
        <span
          aria-hidden
          className="fixed bottom-2 left-2 z-20 flex items-center gap-1 rounded-full bg-caution-wash px-2.5 py-1 text-xs font-medium text-caution shadow-md after:content-[attr(data-state)] md:hidden"
          data-state={t(state)}
        >
          {ICONS[state]}
        </span>
      )}
      <p
        data-testid="connection"
        className={`flex items-center gap-1 text-xs whitespace-nowrap md:min-w-24 md:justify-end ${calm ? "text-muted" : "text-caution"}`}
      >
        {ICONS[state]} {t(state)}
      </p>
    </>
  );
}
