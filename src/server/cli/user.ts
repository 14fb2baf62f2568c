import { z } from "zod";
import { emailSchema } from "../../lib/accounts";
import { nameSchema } from "../../lib/language/schema";
import { ROLES } from "../../lib/policy";
import { check } from "../../lib/problems/check";
import { addUser } from "../access/add-user";
import { openDatabase } from "../db/database";
import { Failure } from "../failure";
import { publicUrl, readSettings } from "../settings";
import { print, readArguments } from "./arguments";

export default async function user([action, ...args]: string[]): Promise<void> {
  if (action !== "add") throw new Failure('"rembuk user" must be followed by "add". See "rembuk --help".');
  const text = { type: "string" } as const;
  const { positionals, values } = readArguments(args, ["EMAIL"], { workspace: text, role: text, name: text });
  const input = {
    email: check(emailSchema, positionals[0], "EMAIL"),
    workspace: check(nameSchema, values.workspace, "--workspace"),
    role: check(z.enum(ROLES), values.role, "--role"),
    name: check(nameSchema.optional(), values.name, "--name"),
  };
  const settings = readSettings();
  const database = await openDatabase(settings);
  const { passwordPath, ...added } = await addUser(database.db, input).finally(() => database.close());
  await print(`${JSON.stringify({ ...added, passwordLink: passwordPath && publicUrl(settings) + passwordPath })}\n`);
}
