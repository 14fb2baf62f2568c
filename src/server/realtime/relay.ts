import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { InputError } from "../../lib/problems/problem";
import type { Link, Member } from "../db/link";
import { adapterOn } from "./adapter";
import { Gate, LEASE_MILLISECONDS } from "./gate";
import type { Peer } from "./protocol";
import type { Broadcast, Io } from "./rooms";
import { Roster } from "./roster";
import type { Affected } from "./sockets";

/** What processes tell each other. */
interface Notices {
  broadcast: Broadcast;
  edited: { id: string; revision: number };
  presence: { id: string; socketId: string; peer?: Peer };
  /** Asks the others to begin no batch of this scenario's edits for so long. */
  turn: { id: string; milliseconds: number };
  recheck: Affected;
  /** `again` after a lost link, when the sender may have changed things without telling. */
  hello: { again: boolean };
  goodbye: null;
  done: { to: string; serial: number };
}

interface Envelope {
  from: string;
  role: Member["role"];
  serial: number;
  name: keyof Notices;
  notice: unknown;
  asked?: boolean;
}

interface RelayEvents {
  /** Someone, perhaps this server, has a new link and knows nothing yet. */
  greeting: [own: boolean];
  roster: [];
  /** Notices may have been missed, so browsers must be brought up to date from the database. */
  missed: [];
}

const ANSWER_POLL_MILLISECONDS = 5;

/** Carries notices between the processes on one database. A server that is alone sends none. */
export class Relay extends EventEmitter<RelayEvents> {
  readonly roster = new Roster();
  readonly gate = new Gate(() => this.emit("missed"));
  private readonly handlers = new Map<string, (notice: never, from: string) => unknown>();
  /** What must be done before the gate's lease is renewed. */
  private readonly duties = new Set<Promise<unknown>>();
  private readonly answers = new Map<number, Set<string>>();
  private serial = 0;

  constructor(
    private readonly io: Io,
    private readonly link: Link,
    private readonly log: Logger,
  ) {
    super();
    io.adapter(adapterOn(link));
    io.on("notice", (text) => this.receive(JSON.parse(text) as Envelope));
    link.on("members", (members, askedAt) => this.takeStock(members, askedAt));
    link.on("lost", () => this.gate.shut());
    link.on("back", () => this.oblige(this.greet(true)));
    this.handle("done", ({ to, serial }, from) => to === link.id && this.answers.get(serial)?.add(from));
    this.handle("goodbye", () => this.emit("roster"));
    this.handle("hello", ({ again }) => {
      this.emit("greeting", false);
      if (again) this.emit("missed");
    });
  }

  async start(): Promise<void> {
    await this.link.start();
    await this.greet(false);
  }

  /** A handler's promise is waited for by whoever asked, and by the gate. */
  handle<Name extends keyof Notices>(name: Name, handler: (notice: Notices[Name], from: string) => unknown): void {
    this.handlers.set(name, handler);
  }

  tell<Name extends keyof Notices>(name: Name, notice: Notices[Name]): void {
    // A newcomer waits out the lease, so while that holds the roster has everyone who needs to hear.
    const alone = this.link.self.role === "serve" && this.gate.open && this.roster.servers.length === 0;
    if (!alone) this.send(name, notice);
  }

  /** Resolves once every other server has acted on it, has gone, or has let its lease run out. */
  async ask<Name extends keyof Notices>(name: Name, notice: Notices[Name]): Promise<void> {
    const answered = new Set<string>();
    const serial = this.send(name, notice, true);
    this.answers.set(serial, answered);
    try {
      if (!(await this.link.probe())) throw new InputError("databaseDown");
      const deadline = performance.now() + LEASE_MILLISECONDS;
      while (performance.now() < deadline && this.roster.servers.some(({ id, awake }) => awake && !answered.has(id)))
        await sleep(ANSWER_POLL_MILLISECONDS);
    } finally {
      this.answers.delete(serial);
    }
  }

  async close(): Promise<void> {
    this.send("goodbye", null);
    await this.io.sockets.adapter.close();
    await this.link.close();
  }

  private send(name: keyof Notices, notice: unknown, asked?: boolean): number {
    const { id: from, self } = this.link;
    const envelope: Envelope = { from, role: self.role, serial: ++this.serial, name, notice, asked };
    // As text, because the adapter packs long messages in a way that turns undefined into null.
    this.io.serverSideEmit("notice", JSON.stringify(envelope));
    return envelope.serial;
  }

  private receive({ from, role, serial, name, notice, asked }: Envelope): void {
    this.roster.heard(from, role, name === "goodbye");
    const work = this.handlers.get(name)?.(notice as never, from);
    if (asked) this.oblige(Promise.resolve(work).then(() => this.send("done", { to: from, serial })));
  }

  private async greet(again: boolean): Promise<void> {
    if (this.link.self.role === "worker") return this.tell("hello", { again });
    this.emit("greeting", true);
    await this.ask("hello", { again });
    if (!again) return;
    await this.handlers.get("recheck")?.({ everyone: true } as never, this.link.id);
    this.emit("missed");
  }

  /** A duty that fails ends the link, so that everything is checked again with the next one. */
  private oblige(work: Promise<unknown>): void {
    const { id } = this.link;
    const duty = work
      .catch((error: unknown) => id === this.link.id && this.link.drop(error))
      .finally(() => {
        this.duties.delete(duty);
        if (!this.gate.open) void this.link.probe();
      });
    this.duties.add(duty);
  }

  private takeStock(members: Member[], askedAt: number): void {
    const { link } = this;
    const { joined, died, any } = this.roster.update(members, askedAt);
    if (link.self.role === "worker") return;
    if (joined.some(({ role, mark }) => role === "serve" && mark !== link.self.mark))
      this.log.warn("another server has a different AUTH_SECRET; give all the same one, or people will be signed out");
    if (any) this.emit("roster");
    if (died) this.emit("missed");
    const { id } = link;
    void Promise.all(this.duties).then(() => link.connected && link.id === id && this.gate.renew(askedAt));
  }
}
