import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Engine } from "../config/engine";
import { parseInput } from "../errors/parse";
import { nameSchema } from "../resources/value-schemas";
import { apiTokens } from "../schema/access-tables";
import type { Actor } from "./context";
import { ROLE_NAMES } from "./roles";
import { hashSecret, randomSecret } from "./secret-token";

const tokenSchema = z.object({
  name: nameSchema(100),
  role: z.enum(ROLE_NAMES, `This must be one of ${ROLE_NAMES.join(", ")}.`),
});

/** Returns the token. Only its hash is stored, so this is the one time it can be seen. */
export async function createApiToken(engine: Engine, input: { name: string; role: string }): Promise<string> {
  const token = `alm_${randomSecret()}`;
  const details = parseInput(tokenSchema, input);
  await engine.db.insert(apiTokens).values({ ...details, tokenHash: hashSecret(token), createdAt: engine.now() });
  return token;
}

export async function actorOfToken(engine: Engine, token: string): Promise<Actor | undefined> {
  const [found] = await engine.db
    .select()
    .from(apiTokens)
    .where(eq(apiTokens.tokenHash, hashSecret(token)));
  return found && { id: `token:${found.id}`, name: found.name, role: found.role };
}
