import { useQuery } from "@tanstack/react-query";
import { MessageSquare } from "lucide-react";
import Link from "next/link";
import { createContext, use, useMemo, useState, type ReactNode } from "react";
import { useTranslations } from "use-intl";
import type { Pin } from "@/lib/discussion/schema";
import { may } from "@/lib/policy";
import { trpc, type Output } from "../_api/client";
import { personColour } from "../_ui/avatar";
import { buttonClass } from "../_ui/button";
import { Dialog } from "../_ui/dialog";
import type { Place } from "./comment-outbox";
import { Composer } from "./composer";
import { useSetting } from "./context";
import { usePinLabel } from "./pin-picker";
import { FocusedThread } from "./thread";

type Pinned = Output["comment"]["pins"][number];

interface Pins {
  pinned: Pinned[];
  open: (thread: Pinned) => void;
  /** Starts a thread at a pin. Absent for those who may not comment. */
  start?: (pin: Pin) => void;
}

const PinsContext = createContext<Pins>({ pinned: [], open: () => {} });

export function usePins(): Pins {
  return use(PinsContext);
}

/** Gives the parts of a page the open threads that are pinned to them: of one run, or on the live chart of all. */
export function PinBoard({ place, children }: { place: Place; children: ReactNode }): ReactNode {
  const t = useTranslations("discussion");
  const { scenarioId, role } = useSetting();
  const { data } = useQuery(trpc.comment.pins.queryOptions({ scenarioId }));
  const [opened, open] = useState<Pinned>();
  const [started, start] = useState<Pin>();
  const runId = "runId" in place ? place.runId : undefined;
  const pins = useMemo(
    () => ({
      pinned: (data ?? []).filter((thread) => !runId || thread.runId === runId),
      open,
      start: may(role, "comment") ? start : undefined,
    }),
    [data, runId, role],
  );
  return (
    <PinsContext value={pins}>
      {children}
      {opened && (
        <Dialog title={t("title")} onClose={() => open(undefined)}>
          <FocusedThread runId={opened.runId} id={opened.id} />
          {!runId && (
            <Link href={`/runs/${opened.runId}?thread=${opened.id}`} className={`${buttonClass()} mt-3`}>
              {t("openRun")}
            </Link>
          )}
        </Dialog>
      )}
      {started && (
        <Dialog title={t("onPoint")} onClose={() => start(undefined)}>
          <Composer label={t("write")} place={place} pinned={started} autoFocus onSent={() => start(undefined)} />
        </Dialog>
      )}
    </PinsContext>
  );
}

export function PinButton({ thread }: { thread: Pinned }): ReactNode {
  const t = useTranslations("discussion");
  const { open } = usePins();
  const label = t("pinned", { place: usePinLabel()(thread.pin!), name: thread.author.name, text: thread.body });
  // A link, because a button would be disabled along with the controls of someone who may not edit.
  return (
    <a
      href={`/runs/${thread.runId}?thread=${thread.id}`}
      aria-label={label}
      title={label}
      style={{ background: personColour(thread.author.id) }}
      className="grid size-6 shrink-0 place-items-center rounded-full rounded-bl-none text-white shadow-sm ring-2 ring-surface"
      onClick={(event) => {
        event.preventDefault();
        open(thread);
      }}
    >
      <MessageSquare className="size-3!" />
    </a>
  );
}

export function ParameterPins({ id }: { id: string }): ReactNode {
  const here = usePins().pinned.filter(({ pin }) => pin && "parameter" in pin && pin.parameter === id);
  return (
    <span className="flex flex-wrap gap-1 py-0.5 empty:hidden">
      {here.map((thread) => (
        <PinButton key={thread.id} thread={thread} />
      ))}
    </span>
  );
}
