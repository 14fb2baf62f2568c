import { attempt, type Problem } from "@/lib/problems/problem";
import type { Adjustment } from "@/lib/scenario/adjust";
import { applyChanges, type Change } from "@/lib/scenario/changes";
import type { RunResult } from "@/lib/scenario/result";
import type { Edited, LiveRun, Peer } from "@/server/realtime/protocol";
import { isPassing, problemOf } from "../../../_api/errors";
import type { LiveSocket } from "../../../_api/socket";
import { Outbox, type Request } from "./outbox";
import { Replica, type Outcome, type Stored } from "./replica";

export interface Server {
  socket: LiveSocket;
  open: () => Promise<Stored & { result: RunResult }>;
  send: (editId: string, request: Request) => Promise<{ revision: number }>;
}

/** The stored scenario with this window's own edits on top. */
export interface Ready extends Stored {
  status: "ready";
  outcome: Outcome;
  /** The outcome is not yet that of the values shown. */
  stale: boolean;
  connection: "saved" | "saving" | "offline";
  /** In the scenario's room, and so hearing of all that happens. */
  joined: boolean;
  /** The values that adjustments are on their way to, by kind. */
  adjusting: Partial<Record<Adjustment["kind"], number>>;
  refusal?: { field: string; problem: Problem };
  /** Other windows. */
  peers: Peer[];
}

export type SessionState = { status: "loading" } | { status: "failed"; problem: Problem } | Ready;

/** How long a missing revision may take to arrive by itself before the scenario is fetched again. */
const GAP_MILLISECONDS = 800;

/** One open scenario: keeps it in step with the server, and its edits until they are acknowledged. */
export class Session {
  state: SessionState = { status: "loading" };
  private readonly listeners = new Set<() => void>();
  private readonly replica = new Replica((editId) => this.outbox.drop((item) => item.editId === editId));
  private readonly outbox: Outbox;
  private detach: (() => void) | undefined;
  private failure: Problem | undefined;
  private refusal: Ready["refusal"];
  private peers: Peer[] = [];
  private field: string | null = null;
  private link: "starting" | "joined" | "lost" = "starting";
  private fetching = false;
  private gapTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly id: string,
    private readonly server: Server,
  ) {
    this.outbox = new Outbox({
      send: server.send,
      committed: (revision) => this.replica.heardOf(revision),
      refused: (field, problem) => (this.refusal = { field, problem }),
      changed: () => this.publish(),
    });
  }

  /** The session is in the scenario's room while it has listeners. Its edits go on being sent without any. */
  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    this.detach ??= this.attach();
    return () => {
      this.listeners.delete(listener);
      if (this.listeners.size > 0) return;
      this.detach?.();
      this.detach = undefined;
    };
  };

  get unsaved(): boolean {
    return this.outbox.saving;
  }

  edit(field: string, changes: Change[]): void {
    this.submit(field, { changes });
  }

  set(path: string, value: unknown): void {
    this.edit(path, [{ path, value }]);
  }

  adjust(adjustment: Adjustment): void {
    this.submit(adjustment.kind, { adjustment });
  }

  flushed(): Promise<void> {
    return this.outbox.flushed();
  }

  focus(field: string | null): void {
    if (field === this.field) return;
    this.field = field;
    if (this.server.socket.connected) this.server.socket.emit("presence:focus", { id: this.id, field });
  }

  dismissRefusal(): void {
    this.refusal = undefined;
    this.publish();
  }

  async refetch(): Promise<void> {
    if (this.fetching) return;
    this.fetching = true;
    try {
      this.replica.load(await this.server.open());
      this.failure = undefined;
    } catch (error) {
      this.failure = problemOf(error);
    }
    this.fetching = false;
    this.publish();
  }

  private submit(field: string, request: Request): void {
    this.outbox.add(field, request);
    this.dismissRefusal();
  }

  private attach(): () => void {
    const { id, replica } = this;
    const { socket } = this.server;
    const ours =
      <Message extends { id: string }>(handle: (message: Message) => unknown) =>
      (message: Message): void => {
        if (message.id !== id) return;
        handle(message);
        this.publish();
      };
    const join = (): void => {
      socket.emit("scenario:join", { id }, (reply) => {
        this.link = reply.ok ? "joined" : "lost";
        if (!reply.ok && isPassing(reply.problem))
          setTimeout(() => this.detach && socket.connected && join(), GAP_MILLISECONDS);
        if (reply.ok) replica.heardOf(reply.revision ?? 0);
        if (reply.ok && this.field) socket.emit("presence:focus", { id, field: this.field });
        this.publish();
      });
    };
    const lost = (): void => {
      this.link = "lost";
      this.peers = [];
      this.publish();
    };
    const handlers = {
      connect: () => {
        join();
        // Archiving makes no revision, so it could have been missed unnoticed.
        if (this.link === "lost") void this.refetch();
      },
      disconnect: lost,
      connect_error: lost,
      "scenario:edited": ours((edit: Edited) => replica.receiveEdit(edit)),
      "run:updated": ours((run: LiveRun) => replica.receiveRun(run)),
      "scenario:archived": ours(
        ({ archived }: { id: string; archived: boolean }) =>
          replica.stored && (replica.stored = { ...replica.stored, archived }),
      ),
      "presence:updated": ours(
        ({ peers }: { id: string; peers: Peer[] }) =>
          (this.peers = peers.filter((peer) => peer.socketId !== socket.id)),
      ),
    };
    const entries = Object.entries(handlers) as [keyof typeof handlers, () => void][];
    for (const [event, handler] of entries) socket.on(event, handler);
    if (socket.connected) join();
    void this.refetch();
    return () => {
      for (const [event, handler] of entries) socket.off(event, handler);
      if (socket.connected) socket.emit("scenario:leave", { id });
      this.field = null;
      this.link = "starting";
    };
  }

  private closeGaps(): void {
    const lasting = this.failure && !isPassing(this.failure);
    if (!this.replica.behind || !this.detach || lasting) {
      clearTimeout(this.gapTimer);
      this.gapTimer = undefined;
      return;
    }
    const wait = this.replica.needsModel && !this.failure ? 0 : GAP_MILLISECONDS;
    if (wait === 0) clearTimeout(this.gapTimer);
    else if (this.gapTimer) return;
    this.gapTimer = setTimeout(() => {
      this.gapTimer = undefined;
      void this.refetch();
    }, wait);
  }

  private describe(): SessionState {
    const { replica, outbox, failure } = this;
    const { stored, outcome } = replica;
    if (failure && (!stored || !isPassing(failure))) return { status: "failed", problem: failure };
    if (!stored || !outcome) return { status: "loading" };
    outbox.drop(({ revision = Infinity }) => revision <= stored.revision);

    let shown = stored;
    const adjusting: Ready["adjusting"] = {};
    for (const { request } of outbox.items) {
      if ("adjustment" in request)
        adjusting[request.adjustment.kind] = "value" in request.adjustment ? request.adjustment.value : 0;
      // An edit to something that has just been removed will be refused. A new model is shown once it is described.
      else if (!request.changes.some(({ path }) => path === "model"))
        attempt(() => (shown = { ...shown, ...applyChanges(shown, request.changes) }));
    }
    return {
      ...shown,
      status: "ready",
      outcome,
      stale: outbox.items.length > 0 || replica.behind,
      joined: this.link === "joined",
      connection: this.link === "lost" || outbox.failing ? "offline" : outbox.saving ? "saving" : "saved",
      adjusting,
      refusal: this.refusal,
      peers: this.peers,
    };
  }

  private publish(): void {
    this.closeGaps();
    this.state = this.describe();
    for (const listener of this.listeners) listener();
  }
}
