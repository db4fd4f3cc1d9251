import { expect, test } from "vitest";
import { createFirstAdmin, hasUsers, isSetupTokenValid, issueSetupToken } from "../../lib/features/users/first-admin";
import { accounts, setupLinks, users } from "../../lib/schema/tables";
import { overlap } from "../support/concurrency";
import { invalid } from "../support/records";
import { day, openSite } from "../support/site";

const site = await openSite();
const ada = { name: "Ada", email: " Ada@Example.com ", password: "a long enough phrase" };
const bob = { ...ada, name: "Bob", email: "bob@example.com" };
const forbidden = { code: "forbidden" };

test("a new site has no user, and the link creates an admin", async () => {
  expect(await hasUsers(site)).toBe(false);
  await createFirstAdmin(site, await issueSetupToken(site), ada);
  expect(await site.db.select().from(users)).toMatchObject([{ name: "Ada", email: "ada@example.com", role: "admin" }]);
});

test("neither the link nor the password is stored as it is", async () => {
  const token = await issueSetupToken(site);
  expect(JSON.stringify(await site.db.select().from(setupLinks))).not.toContain(token);
  await createFirstAdmin(site, token, ada);
  expect(JSON.stringify(await site.db.select().from(accounts))).not.toContain(ada.password);
});

test("once there is an admin, no link works and none is issued", async () => {
  const [used, spare] = [await issueSetupToken(site), await issueSetupToken(site)];
  await createFirstAdmin(site, used, ada);
  await expect(createFirstAdmin(site, used, bob)).rejects.toMatchObject(forbidden);
  await expect(createFirstAdmin(site, spare, bob)).rejects.toMatchObject(forbidden);
  expect(await issueSetupToken(site)).toBeUndefined();
});

test("a link lasts for one day", async () => {
  const token = await issueSetupToken(site);
  expect(await isSetupTokenValid(site.at(day(1, -1)), token)).toBe(true);
  await expect(createFirstAdmin(site.at(day(1)), token, ada)).rejects.toMatchObject(forbidden);
});

test.each(["", "made-up"])("the token %j creates nobody", async (token) => {
  await issueSetupToken(site);
  await expect(createFirstAdmin(site, token, ada)).rejects.toMatchObject(forbidden);
  expect(await hasUsers(site)).toBe(false);
});

test("a mistake in the form does not spend the link", async () => {
  const token = await issueSetupToken(site);
  const attempt = createFirstAdmin(site, token, { name: "", email: "ada", password: "short" });
  await expect(attempt).rejects.toMatchObject(invalid("name", "email", "password"));
  expect(await isSetupTokenValid(site, token)).toBe(true);
});

test("of two people who submit at once, one becomes the admin", async () => {
  const [one, other] = [await issueSetupToken(site), await issueSetupToken(site)];
  const race = overlap(
    site,
    (context) => createFirstAdmin(context, one, ada),
    (context) => createFirstAdmin(context, other, bob),
  );
  await expect(race).rejects.toMatchObject(forbidden);
  expect(await site.db.select().from(users)).toMatchObject([{ name: "Ada" }]);
});
