import { expect, test } from "vitest";
import { actorOfToken, createApiToken } from "../../lib/features/users/api-tokens";
import { apiTokens } from "../../lib/schema/tables";
import { invalid } from "../support/records";
import { openSite } from "../support/site";

const site = await openSite();

test("a token acts under its name and role", async () => {
  await createApiToken(site.system, { name: "Other", role: "admin" });
  const token = await createApiToken(site.system, { name: "Feed", role: "viewer" });
  expect(await actorOfToken(site, token)).toMatchObject({ name: "Feed", role: "viewer" });
  expect(await actorOfToken(site, token.slice(0, -1))).toBeUndefined();
});

test("only its hash is stored, and the hash is no token", async () => {
  const token = await createApiToken(site.system, { name: "Feed", role: "admin" });
  const [stored] = await site.db.select().from(apiTokens);
  expect(JSON.stringify(stored)).not.toContain(token.slice(-20));
  expect(await actorOfToken(site, stored.tokenHash)).toBeUndefined();
});

test("a token needs a name and a known role", async () => {
  await expect(createApiToken(site.system, { name: " ", role: "owner" })).rejects.toMatchObject(
    invalid("name", "role"),
  );
});
