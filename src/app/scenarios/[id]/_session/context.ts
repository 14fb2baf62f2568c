import { createContext, use, useMemo, useSyncExternalStore } from "react";
import { may } from "@/lib/policy";
import { api } from "../../../_api/client";
import { liveSocket } from "../../../_api/socket";
import { Session, type Ready, type SessionState } from "./session";

/** Sessions that still have edits to send outlive their page, so that switching scenarios loses nothing. */
const sessions = new Map<string, Session>();

/** Without a limit, a request on a dead connection would hold up all later ones for minutes. */
const options = (): { signal: AbortSignal } => ({ signal: AbortSignal.timeout(30_000) });

function warnIfUnsaved(event: BeforeUnloadEvent): void {
  if ([...sessions.values()].some((session) => session.unsaved)) event.preventDefault();
}

function sessionFor(id: string): Session {
  for (const [key, session] of sessions) if (!session.unsaved) sessions.delete(key);
  const session =
    sessions.get(id) ??
    new Session(id, {
      socket: liveSocket(),
      open: () => api.scenario.open.query({ id }, options()),
      send: (editId, request) =>
        "changes" in request
          ? api.scenario.edit.mutate({ id, editId, ...request }, options())
          : api.scenario.adjust.mutate({ id, editId, ...request }, options()),
    });
  sessions.set(id, session);
  addEventListener("beforeunload", warnIfUnsaved);
  return session;
}

const LOADING: SessionState = { status: "loading" };
const never = (): (() => void) => () => {};

export function useSession(id: string): { session: Session | undefined; state: SessionState } {
  const session = useMemo(() => (typeof window === "undefined" ? undefined : sessionFor(id)), [id]);
  const state = useSyncExternalStore(
    session?.subscribe ?? never,
    () => session?.state ?? LOADING,
    () => LOADING,
  );
  return { session, state };
}

export const ScenarioContext = createContext<{ session: Session; state: Ready } | undefined>(undefined);

export function useScenario(): Ready & { session: Session; editable: boolean } {
  const { session, state } = use(ScenarioContext)!;
  return { ...state, session, editable: may(state.role, "edit") && !state.archived };
}
