import { may, type Action, type Role } from "../../lib/policy";
import { InputError } from "../../lib/problems/problem";
import type { Db } from "../db/database";
import { Prisma } from "../db/generated/client";
import type { Person } from "./auth";

/** How to find the workspace that each kind of thing belongs to. */
const WORKSPACE_OF = {
  workspace: (id: string) => Prisma.sql`${id}`,
  scenario: (id: string) => Prisma.sql`SELECT "workspaceId" FROM "Scenario" WHERE id = ${id}`,
  model: (id: string) => Prisma.sql`SELECT "workspaceId" FROM "Model" WHERE id = ${id}`,
  district: (id: string) => Prisma.sql`SELECT "workspaceId" FROM "District" WHERE id = ${id}`,
  dataset: (id: string) => Prisma.sql`SELECT "workspaceId" FROM "Dataset" WHERE id = ${id}`,
  estimate: (id: string) =>
    Prisma.sql`SELECT d."workspaceId" FROM "Estimate" e JOIN "District" d ON d.id = e."districtId" WHERE e.id = ${id}`,
  parameterSet: (id: string) =>
    Prisma.sql`SELECT d."workspaceId" FROM "ParameterSet" p JOIN "District" d ON d.id = p."districtId" WHERE p.id = ${id}`,
  run: (id: string) =>
    Prisma.sql`SELECT s."workspaceId" FROM "Run" r JOIN "Scenario" s ON s.id = r."scenarioId" WHERE r.id = ${id}`,
};

export type Subject = keyof typeof WORKSPACE_OF;

export interface Grant {
  workspaceId: string;
  role: Role;
}

/** To an outsider, a thing that exists looks the same as one that does not. */
export async function authorize(db: Db, person: Person, action: Action, subject: Subject, id: string): Promise<Grant> {
  const [grant] = await db.$queryRaw<Grant[]>`
    SELECT "workspaceId", role::text FROM "Membership"
    WHERE "userId" = ${person.id} AND "workspaceId" = (${WORKSPACE_OF[subject](id)})`;
  if (!grant) throw new InputError("notFound");
  if (!may(grant.role, action)) throw new InputError("forbidden");
  return grant;
}
