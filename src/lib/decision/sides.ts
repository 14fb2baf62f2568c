import type { Scenario } from "../scenario/schema";
import type { Compared } from "./schema";

/** With the scenario itself and a baseline, this many fill a comparison. */
export const MAX_COMPARED = 9;

/** The baseline that is the scenario itself, against which the others are plans. */
export const SELF = "self";

export interface NamedSide {
  /** `bare` is the scenario itself with no interventions. */
  kind: Compared["kind"] | "self" | "bare";
  id: string;
  name: string;
  scenario: Scenario;
}

export function isUncertain({ uncertainty }: Scenario): boolean {
  return !!uncertainty && (uncertainty.ranges.length > 0 || !!uncertainty.joint);
}

/** What decides a scenario's figures, without the words around them. */
export function figuresOnly(scenario: Scenario): Scenario {
  return { ...scenario, decision: undefined, description: undefined, reported: undefined };
}

/** The baseline, then the plans. */
export function arrangeSides(self: Pick<NamedSide, "name" | "scenario">, others: readonly NamedSide[]): NamedSide[] {
  const own: NamedSide = { ...self, kind: "self", id: SELF };
  const all = [own, ...others];
  const baseline = all.find(({ id }) => id === self.scenario.decision?.baseline);
  if (baseline) return [baseline, ...all.filter((side) => side !== baseline)];
  if (self.scenario.interventions.length === 0) return all;
  return [{ ...own, kind: "bare", id: "bare", scenario: { ...self.scenario, interventions: [] } }, ...all];
}

/** The side whose uncertainty is drawn for all: the scenario's own, or else the first that there is. */
export function uncertainSide(sides: readonly Pick<NamedSide, "kind" | "scenario">[]): number {
  const own = sides.findIndex(({ kind, scenario }) => kind === "self" && isUncertain(scenario));
  return own >= 0 ? own : sides.findIndex(({ scenario }) => isUncertain(scenario));
}
