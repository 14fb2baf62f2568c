import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { InputError } from "../../lib/problems/problem";
import type { RunResult } from "../../lib/scenario/result";
import type { Compute } from "../compute/pool";
import type { Db } from "../db/database";
import { readSince, type StoredEdit } from "../scenarios/edit-log";
import type { Relay } from "./relay";
import type { Rooms } from "./rooms";

/** How far the people in one room of this server have been brought, in revisions. */
interface Place {
  /** Unknown until the first of them has finished joining. */
  sent?: number;
  drawn: number;
  newest: number;
  /** There may be a newer revision than anyone has told of. */
  doubted: boolean;
  fetching: boolean;
}

const RETRY_MILLISECONDS = 1000;

/**
 * Gives each room its edits in order and without gaps, and the newest run, whichever server committed them. Servers
 * tell each other only the revision: reading the edits and simulating again is cheaper than sending curves.
 */
export class Feed {
  private readonly places = new Map<string, Place>();

  constructor(private readonly services: { db: Db; compute: Compute; log: Logger; relay: Relay; rooms: Rooms }) {
    const { relay, rooms } = services;
    relay.handle("edited", ({ id, revision }) => this.heardOf(id, revision));
    relay.on("missed", () =>
      this.places.forEach((place, id) => void this.catchUp(id, Object.assign(place, { doubted: true }))),
    );
    rooms.onEmpty("scenario", (id) => this.places.delete(id));
  }

  /** For a connection that has just joined the room. Every revision after the one returned will reach it. */
  async open(id: string): Promise<number> {
    const place = this.places.get(id) ?? { drawn: 0, newest: 0, doubted: false, fetching: false };
    this.places.set(id, place);
    const { revision } = await this.services.db.scenario.findUniqueOrThrow({
      where: { id },
      select: { revision: true },
    });
    if (place.sent === undefined) place.sent = place.drawn = revision;
    this.heardOf(id, revision);
    return revision;
  }

  committed(id: string, edits: StoredEdit[], result: RunResult): void {
    const { revision } = edits.at(-1)!;
    const place = this.places.get(id);
    this.services.relay.tell("edited", { id, revision });
    if (place?.sent === undefined || edits[0]!.revision > place.sent + 1) return this.heardOf(id, revision);
    this.services.rooms.together(id, () => {
      this.send(id, place, edits);
      this.draw(id, place, revision, result);
    });
  }

  private heardOf(id: string, revision: number): void {
    const place = this.places.get(id);
    if (!place) return;
    place.newest = Math.max(place.newest, revision);
    void this.catchUp(id, place);
  }

  private send(id: string, place: Place, edits: StoredEdit[]): void {
    for (const { revision, editId, authorId, changes } of edits) {
      if (revision <= place.sent!) continue;
      place.sent = revision;
      this.services.rooms.here("scenario", id, "scenario:edited", { id, revision, editId, authorId, changes });
    }
  }

  private draw(id: string, place: Place, revision: number, result: RunResult): void {
    if (revision <= place.drawn) return;
    place.drawn = revision;
    this.services.rooms.publishRun({ id, revision, ...result });
  }

  private async catchUp(id: string, place: Place): Promise<void> {
    if (place.fetching || place.sent === undefined) return;
    place.fetching = true;
    while (this.places.get(id) === place && (place.doubted || place.drawn < place.newest)) {
      place.doubted = false;
      await this.fetch(id, place).catch(async (error: unknown) => {
        this.services.log.debug({ err: error, id }, "could not catch up with a scenario");
        place.doubted = true;
        await sleep(RETRY_MILLISECONDS);
      });
    }
    place.fetching = false;
  }

  private async fetch(id: string, place: Place): Promise<void> {
    const { db, compute } = this.services;
    const heard = place.newest;
    const { revision, scenario, edits } = await readSince(db, id, place.sent!);
    // A standby that has taken over may lack the last commits, which would be waited for without end.
    if (revision < heard) place.newest = place.sent = place.drawn = revision;
    this.send(id, place, edits);
    if (revision <= place.drawn) return;
    try {
      this.draw(id, place, revision, await compute.simulate(scenario));
    } catch (error) {
      // It ran where it was committed, but is past its budget here. Browsers notice the lack and ask for it.
      if (!(error instanceof InputError)) throw error;
      place.drawn = Math.max(place.drawn, revision);
    }
  }
}
