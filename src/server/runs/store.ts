import type { ModelInfo } from "../../lib/model/info";
import { resolveScenario } from "../../lib/scenario/resolve";
import type { RunResult } from "../../lib/scenario/result";
import type { Scenario } from "../../lib/scenario/schema";
import type { Compute } from "../compute/pool";
import { asJson, type Transaction } from "../db/database";
import type { Prisma } from "../db/generated/client";
import { cardOf } from "../scenarios/store";

export interface Simulation {
  scenario: Scenario;
  model: ModelInfo;
  result: RunResult;
}

/** The columns of a run that follow from its scenario. */
export async function runContents(
  compute: Compute,
  scenario: Scenario,
): Promise<Pick<Prisma.RunCreateManyInput, "document" | "model" | "result" | "card">> {
  const resolved = resolveScenario(scenario);
  const result = await compute.simulate(scenario);
  return {
    document: asJson(scenario),
    model: asJson(resolved.info),
    result: asJson(result),
    card: asJson(cardOf(resolved, result)),
  };
}

export async function readSimulation(db: Transaction, id: string): Promise<Simulation> {
  const [row] = await db.$queryRaw<
    Simulation[]
  >`SELECT document AS scenario, model, result FROM "Run" WHERE id = ${id}`;
  return row!;
}
