import { beforeEach, expect, test } from "vitest";
import { createFirstAdmin, issueSetupToken } from "../../lib/features/users/first-admin";
import { createAuth } from "../../lib/http/auth/auth";
import { rateLimits, sessions, users } from "../../lib/schema/tables";
import { openSite } from "../support/site";

const site = await openSite();
const ORIGIN = "http://site.test";
const settings = {
  engine: site,
  secret: "k3Qz8vLw1pXn5RtY7bMd2HcJ9sFg4AeU",
  url: ORIGIN,
  addressOf: (headers) => headers.get("x-test-client"),
};
const auth = createAuth(settings);
const ada = { email: "ada@example.com", password: "a long enough phrase" };

// Attempts are limited by address, so each test comes from another.
let clients = 0;
beforeEach(async () => {
  clients++;
  await createFirstAdmin(site, await issueSetupToken(site), { name: "Ada", ...ada });
});

function post(path, body, headers = {}, server = auth) {
  const usual = { "content-type": "application/json", origin: ORIGIN, "x-test-client": `192.0.2.${clients}` };
  const init = { method: "POST", headers: { ...usual, ...headers }, body: JSON.stringify(body) };
  return server.handle(new Request(`${ORIGIN}/api/auth/${path}`, init));
}
const signIn = async () => (await post("sign-in/email", ada)).headers.getSetCookie()[0].split(";")[0];
const actorOf = (cookie, server = auth) => server.actorOf(new Headers({ cookie }));

test("the first admin signs in, and the session is in Postgres", async () => {
  const cookie = await signIn();
  expect(await actorOf(cookie, createAuth(settings))).toMatchObject({ name: "Ada", role: "admin" });
  expect(await site.db.$count(sessions)).toBe(1);
});

test("the cookie is closed to scripts and other sites, and on HTTPS to plain HTTP", async () => {
  const cookie = (await post("sign-in/email", ada)).headers.get("set-cookie");
  expect(cookie).toMatch(/HttpOnly.*SameSite=Lax/i);
  expect(cookie).not.toContain("Secure");
  const secure = createAuth({ ...settings, url: "https://site.test" });
  const answer = await post("sign-in/email", ada, { origin: "https://site.test" }, secure);
  expect(answer.headers.get("set-cookie")).toContain("; Secure");
});

test("a wrong password and an unknown address get the same refusal", async () => {
  const wrong = await post("sign-in/email", { ...ada, password: "not the right phrase" });
  const unknown = await post("sign-in/email", { ...ada, email: "bob@example.com" });
  expect([wrong.status, unknown.status]).toEqual([401, 401]);
  expect(await wrong.json()).toEqual(await unknown.json());
  expect(await site.db.$count(sessions)).toBe(0);
});

test("signing out ends the session on the server", async () => {
  const cookie = await signIn();
  expect((await post("sign-out", {}, { cookie })).status).toBe(200);
  expect(await actorOf(cookie)).toBeUndefined();
});

test("a session that has expired, or a cookie that was altered, is nobody", async () => {
  const cookie = await signIn();
  expect(await actorOf(cookie.replace("=", "=x"))).toBeUndefined();
  await site.db.update(sessions).set({ expiresAt: new Date(0) });
  expect(await actorOf(cookie)).toBeUndefined();
  expect(await auth.actorOf(new Headers())).toBeUndefined();
});

test("a change of role holds from the next request", async () => {
  const cookie = await signIn();
  await site.db.update(users).set({ role: "viewer" });
  expect(await actorOf(cookie)).toMatchObject({ role: "viewer" });
});

test.each(["sign-up/email", "update-user"])("%s is not offered, even to someone signed in", async (path) => {
  const bob = { name: "Bob", email: "bob@example.com", password: ada.password };
  expect((await post(path, bob, { cookie: await signIn() })).status).toBe(404);
  expect(await site.db.select().from(users)).toMatchObject([{ name: "Ada" }]);
});

test("a page on another site cannot sign a user out, but one on another name of this host can", async () => {
  const cookie = await signIn();
  expect((await post("sign-out", {}, { cookie, origin: "http://elsewhere.test" })).status).toBe(403);
  expect((await post("sign-out", {}, { cookie, origin: "http://alias.test", host: "alias.test" })).status).toBe(200);
});

test("one address gets ten attempts a minute", async () => {
  const statuses = [];
  for (let attempt = 0; attempt < 11; attempt++)
    statuses.push((await post("sign-in/email", { ...ada, email: "none" })).status);
  expect(statuses).toEqual([...Array(10).fill(400), 429]);
  clients++;
  expect((await post("sign-in/email", ada)).status).toBe(200);
});

const attemptFrom = async (address, server = auth) =>
  (await post("sign-in/email", { ...ada, email: "none" }, { "x-test-client": address }, server)).status;

test("attempts that come at once, to several instances, share one count in Postgres, which runs out", async () => {
  const statuses = await Promise.all(
    Array.from({ length: 40 }, () => attemptFrom("192.0.2.200", createAuth(settings))),
  );
  expect(statuses.filter((status) => status !== 429)).toEqual(Array(10).fill(400));
  await site.db.update(rateLimits).set({ lastRequest: Date.now() - 60_000 });
  expect(await attemptFrom("192.0.2.200")).toBe(400);
});

test("the addresses of one IPv6 /64 count as one", async () => {
  for (let host = 1; host <= 10; host++) await attemptFrom(`2001:db8:0:1:${host}::1`);
  expect([await attemptFrom("2001:db8:0:1:ffff::2"), await attemptFrom("2001:db8:0:2::1")]).toEqual([429, 400]);
});

test("signing in leads to no address that the request names, and takes no oversized body", async () => {
  const answer = await post("sign-in/email", { ...ada, callbackURL: "/elsewhere" });
  expect([answer.status, answer.headers.get("location")]).toEqual([200, null]);
  expect((await post("sign-in/email", { ...ada, password: "x".repeat(2 ** 20) })).status).toBe(413);
});
