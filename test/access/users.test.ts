import { expect, test } from "vitest";
import { defineConfig } from "../../lib";
import { actorOfToken, createApiToken, listApiTokens, revokeApiToken } from "../../lib/features/users/api-tokens";
import { changePassword, choosePassword } from "../../lib/features/users/passwords";
import {
  inviteUser,
  listUsers,
  removeUser,
  resetPassword,
  setUserDisabled,
  updateUser,
} from "../../lib/features/users/users";
import { createAuth } from "../../lib/http/auth/auth";
import { overlap } from "../support/concurrency";
import { invalid } from "../support/records";
import { day, openSite } from "../support/site";
import { testConfig } from "../support/tables";

const site = await openSite();
const ORIGIN = "http://site.test";
const password = "a long test password";
const auth = createAuth({
  engine: site,
  secret: "the secret of the test site, long enough",
  url: ORIGIN,
  addressOf: (headers) => headers.get("x-test-client"),
});
const tokenIn = (path) => new URL(path, ORIGIN).searchParams.get("token");
const person = (name, role = "editor", more = {}) => ({ name, email: `${name}@example.com`, role, ...more });

let addresses = 0;
async function signIn(name, withPassword = password) {
  const headers = {
    "content-type": "application/json",
    origin: ORIGIN,
    "x-test-client": `198.51.100.${++addresses}`,
  };
  const response = await auth.handle(
    new Request(`${ORIGIN}/api/auth/sign-in/email`, {
      method: "POST",
      headers,
      body: JSON.stringify({ email: `${name}@example.com`, password: withPassword }),
    }),
  );
  const cookie = response.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  return { status: response.status, actor: () => auth.actorOf(new Headers({ cookie })) };
}

async function join(...details) {
  await choosePassword(site, tokenIn(await inviteUser(site, person(...details))), { password });
  const session = await signIn(details[0]);
  return { session, context: { ...site, actor: await session.actor() } };
}

test("an invitation works once, within a week, and gives the role and the locales", async () => {
  const token = tokenIn(await inviteUser(site, person("new", "translator", { editLocales: ["de_de"] })));
  expect(await listUsers(site)).toMatchObject([{ state: "invited" }]);
  expect((await signIn("new")).status).toBe(401);
  await expect(choosePassword(site.at(day(7)), token, { password })).rejects.toThrow("has expired");
  await expect(choosePassword(site, token, { password: "short" })).rejects.toMatchObject(invalid("password"));

  await choosePassword(site, token, { password });
  await expect(choosePassword(site, token, { password })).rejects.toThrow("has been used");
  expect(await (await signIn("new")).actor()).toMatchObject({
    role: "translator",
    viewLocales: null,
    editLocales: ["de-DE"],
  });
});

test("a bad or taken address, an unknown role and an unknown locale are named", async () => {
  await inviteUser(site, person("one"));
  await expect(inviteUser(site, person("ONE"))).rejects.toMatchObject({
    code: "conflict",
    issues: [{ field: "email" }],
  });
  await expect(inviteUser(site, person("t w o", "boss", { viewLocales: ["xx"] }))).rejects.toMatchObject(
    invalid("role", "viewLocales", "email"),
  );
});

test("a reset link replaces the one before, and using it signs the user out everywhere", async () => {
  const { session } = await join("forgetful");
  const [first, second] = [
    await resetPassword(site, "Forgetful@example.com"),
    await resetPassword(site, "forgetful@example.com"),
  ];
  expect(await session.actor()).toBeDefined();
  await expect(choosePassword(site, tokenIn(first), { password })).rejects.toMatchObject({ code: "forbidden" });
  await expect(choosePassword(site.at(day(1)), tokenIn(second), { password })).rejects.toMatchObject({
    code: "forbidden",
  });

  await choosePassword(site, tokenIn(second), { password: "another long password" });
  expect(await session.actor()).toBeUndefined();
  expect([(await signIn("forgetful")).status, (await signIn("forgetful", "another long password")).status]).toEqual([
    401, 200,
  ]);
});

test("changing a password takes the current one", async () => {
  const { context } = await join("careful");
  await expect(
    changePassword(context, { current: "a guess", password: "another long password" }),
  ).rejects.toMatchObject(invalid("current"));
  await changePassword(context, { current: password, password: "another long password" });
  expect((await signIn("careful", "another long password")).status).toBe(200);
});

test("disabling a user ends their sessions, tokens and link, and enabling brings back none of them", async () => {
  const { session, context } = await join("leaver");
  const token = await createApiToken(context, { name: "Script" });
  const link = tokenIn(await resetPassword(site, "leaver@example.com"));
  await setUserDisabled(site, "leaver@example.com", true);
  expect((await signIn("leaver")).status).toBe(403);

  await setUserDisabled(site, "leaver@example.com", false);
  expect([await session.actor(), await actorOfToken(site, token)]).toEqual([undefined, undefined]);
  await expect(choosePassword(site, link, { password })).rejects.toMatchObject({ code: "forbidden" });
  expect((await signIn("leaver")).status).toBe(200);
});

test("the last admin cannot be removed, disabled or demoted, and an invited one does not count", async () => {
  await join("only", "admin");
  await inviteUser(site, person("invited", "admin"));
  for (const attempt of [
    () => removeUser(site, "only@example.com"),
    () => setUserDisabled(site, "only@example.com", true),
    () => updateUser(site, "only@example.com", person("only")),
  ]) {
    await expect(attempt()).rejects.toThrow("is the last admin");
  }
  expect((await signIn("only")).status).toBe(200);
});

test("two admins cannot remove each other at once", async () => {
  for (const name of ["one", "two"]) await join(name, "admin");
  const both = overlap(
    site,
    (first) => removeUser(first, "one@example.com"),
    (second) => removeUser(second, "two@example.com"),
  );
  await expect(both).rejects.toThrow("is the last admin");
});

test("only an admin manages users, or gives a token a role of its own", async () => {
  const { context } = await join("eager");
  for (const attempt of [
    () => listUsers(context),
    () => inviteUser(context, person("friend")),
    () => updateUser(context, "eager@example.com", person("eager", "admin")),
    () => resetPassword(context, "eager@example.com"),
    () => createApiToken(context, { name: "Script", role: "admin" }),
  ]) {
    await expect(async () => attempt()).rejects.toMatchObject({ code: "forbidden" });
  }
});

test("a token never outranks its owner, and only they or an admin can see or revoke it", async () => {
  const [{ context }, other] = [await join("owner", "admin"), await join("other", "admin")];
  const [personal, granted] = [
    await createApiToken(context, { name: "Mine" }),
    await createApiToken(context, { name: "Granted", role: "editor" }),
  ];
  await updateUser(site, "owner@example.com", person("owner", "viewer", { viewLocales: ["it-IT"] }));
  expect(await actorOfToken(site, personal)).toMatchObject({ role: "viewer", viewLocales: ["it-IT"] });
  expect(await actorOfToken(site, granted)).toBeUndefined();

  const [{ id }] = await listApiTokens(other.context);
  expect(await listApiTokens(site.as("editor"))).toEqual([]);
  await expect(revokeApiToken(site.as("editor"), id)).rejects.toMatchObject({ code: "not-found" });
});

test.each([
  [{ admin: { actions: [] } }, "always has every right"],
  [{ odd: { actions: ["fly"] } }, '"fly" is not one of'],
  [{ odd: { actions: ["read", "publish"] } }, '"publish" needs "edit"'],
  [{ odd: { actions: [], resources: { nothing: {} } } }, 'no resource "nothing"'],
  [{ odd: { actions: [], resources: { products: { hidden: ["cost"] } } } }, 'no field "cost"'],
  [{ odd: { actions: [], resources: { products: { hidden: ["name"] } } } }, "cannot be hidden"],
])("the roles %j are refused", (roles, reason) => {
  expect(() => defineConfig({ ...testConfig, roles })).toThrow(reason);
});
