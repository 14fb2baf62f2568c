import type { Role } from "../../lib/policy";
import type { Transaction } from "../db/database";
import { randomToken, sha256 } from "../secrets";

const VALID_DAYS = 7;

type Purpose =
  { kind: "setup" } | { kind: "member"; workspaceId: string; role: Role } | { kind: "password"; userId: string };

/** Makes a one-time link. Only its hash is stored. */
export async function issueLink(
  db: Transaction,
  purpose: Purpose,
): Promise<{ token: string; path: string; expiresAt: string }> {
  const token = randomToken();
  const expiresAt = new Date(Date.now() + VALID_DAYS * 86_400_000);
  await db.invitation.create({ data: { ...purpose, tokenHash: sha256(token), expiresAt } });
  return { token, path: `/join/${token}`, expiresAt: expiresAt.toISOString() };
}

/** The path of a link that makes the first owner, for as long as nobody can sign in. */
export async function issueSetupLink(db: Transaction): Promise<string | undefined> {
  return (await db.account.count()) === 0 ? (await issueLink(db, { kind: "setup" })).path : undefined;
}
