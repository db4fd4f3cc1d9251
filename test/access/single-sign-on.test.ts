import { afterAll, beforeEach, expect, test } from "vitest";
import { grantOf, identityOf } from "../../lib/features/sign-in/identity";
import { unlinkFromProvider } from "../../lib/features/sign-in/recover";
import { passkeyOriginOf, signInSettings } from "../../lib/features/sign-in/settings";
import { actorOfToken, createApiToken } from "../../lib/features/users/api-tokens";
import { isSetupTokenValid, issueSetupToken } from "../../lib/features/users/first-admin";
import { userOfPasswordLink } from "../../lib/features/users/passwords";
import { inviteUser, listUsers, resetPassword, setUserDisabled } from "../../lib/features/users/users";
import { accounts, sessions } from "../../lib/schema/tables";
import { appCode } from "../support/authenticator-app";
import { CLIENT, startIdentityProvider } from "../support/identity-provider";
import { openSignIn, ORIGIN } from "../support/sign-in";
import { openSite } from "../support/site";

const site = await openSite();
const idp = await startIdentityProvider();
afterAll(idp.close);
const CALLBACK = [`${ORIGIN}/api/auth/callback/acme`];
beforeEach(() => {
  idp.isDown = false;
  idp.register(CALLBACK);
});

const acme = {
  ...{ label: "Acme", issuer: idp.issuer, ...CLIENT },
  groups: [
    { group: "admins", role: "admin" },
    { group: "editors", role: "editor" },
    { group: "german", role: "translator", editLocales: ["de-DE"] },
    { group: "korean", role: "translator", editLocales: ["ko-KR"] },
  ],
};
const open = (provider = {}, more = {}) => openSignIn(site, { providers: { acme: { ...acme, ...provider } }, ...more });
const usual = open();
const START = "/api/auth/sign-in/with/acme?next=%2Fadmin%2Fproducts%3Fq%3Da%2520b";
const kim = { sub: "k-1", name: "Kim", email: "kim@example.com", email_verified: true, groups: ["editors"] };
const ada = { ...kim, sub: "a-1", name: "Ada", email: "ada@example.com", groups: ["admins"] };

async function arrive(person, server = usual) {
  idp.person = person;
  const browser = server.browser();
  const query = Object.fromEntries((await browser.go(START)).searchParams);
  return { browser, ...query, actor: await browser.actor() };
}
const invite = (name, role = "viewer") => inviteUser(usual.engine, { name, email: `${name}@example.com`, role });

test.each([false, true])(
  "groups give the role and the locales at each sign-in (in the token: %s)",
  async (claimsInToken) => {
    idp.register(CALLBACK, { claimsInToken });
    await arrive(ada);
    const first = await arrive({ ...kim, groups: ["korean", "other", "german"] });
    expect(first).toMatchObject({
      next: "/admin/products?q=a%20b",
      actor: { name: "Kim", role: "translator", viewLocales: null, editLocales: ["de-DE", "ko-KR"] },
    });
    await arrive({ ...kim, groups: ["german", "editors"] });
    expect(await first.browser.actor()).toMatchObject({ role: "editor", editLocales: null });
    expect(await site.db.select().from(accounts)).toMatchObject(Array(2).fill({ idToken: null, accessToken: null }));
    const [{ createdAt, expiresAt }] = await site.db.select().from(sessions);
    expect(Math.round((expiresAt - createdAt) / 3_600_000)).toBe(24);
  },
);

test("someone who has left their groups is refused, and loses their sessions and tokens", async () => {
  await arrive(ada);
  const { browser } = await arrive(kim);
  const token = await createApiToken(await browser.context(), { name: "Script" });
  const refused = await arrive({ ...kim, groups: undefined });
  expect(refused).toMatchObject({ error: "no_group", next: "/admin/products?q=a%20b", actor: undefined });
  expect([await browser.actor(), await actorOfToken(usual.engine, token)]).toEqual([undefined, undefined]);
});

test("an address that is not verified links nobody and creates nobody", async () => {
  await invite("kim", "admin");
  for (const email_verified of [false, "false", undefined, null, 1, "yes"])
    expect(await arrive({ ...kim, email_verified })).toMatchObject({ error: "unverified_address", actor: undefined });
  expect(await arrive({ ...ada, email_verified: false })).toMatchObject({ error: "unverified_address" });
  // Its first letter is the sign for kelvin.
  expect(await arrive({ ...kim, email: "\u212aim@example.com" })).toMatchObject({ error: "unverified_address" });
  expect(await listUsers(usual.engine)).toMatchObject([{ state: "invited", role: "admin" }]);
});

test("a verified address links a user, whose password, sessions and link end, until they are unlinked", async () => {
  await arrive(ada);
  const earlier = await usual.join("kim", "viewer");
  const { id } = await earlier.actor();
  const token = new URL(await resetPassword(usual.engine, kim.email), ORIGIN).searchParams.get("token");
  expect((await arrive({ ...kim, email: "Kim@Example.com", email_verified: "true" })).actor).toMatchObject({
    id,
    role: "editor",
  });
  expect([await earlier.actor(), await userOfPasswordLink(usual.engine, token)]).toEqual([undefined, undefined]);
  expect((await earlier.signIn("kim")).status).toBe(401);
  await expect(resetPassword(usual.engine, kim.email)).rejects.toThrow("single sign-on");

  const successor = { ...kim, sub: "k-2" };
  expect(await arrive(successor)).toMatchObject({ error: "other_identity" });
  await unlinkFromProvider(usual.engine, kim.email);
  expect((await arrive(successor)).actor).toMatchObject({ id });
});

test("a changed address is followed if it is verified and free, and never changes who someone is", async () => {
  await arrive(ada);
  const { id } = (await arrive(kim)).actor;
  const as = async (changes) => (await arrive({ ...kim, ...changes })).actor;
  expect(await as({ email: ada.email })).toMatchObject({ id, email: kim.email, role: "editor" });
  expect(await as({ email: "new@example.com", email_verified: false })).toMatchObject({ id, email: kim.email });
  expect(await as({ email: "new@example.com" })).toMatchObject({ id, email: "new@example.com" });
});

test("a disabled user stays out, linked or not", async () => {
  await arrive(ada);
  await invite("kim");
  await setUserDisabled(usual.engine, kim.email, true);
  expect(await arrive(kim)).toMatchObject({ error: "disabled" });
  await setUserDisabled(usual.engine, kim.email, false);
  await arrive(kim);
  await setUserDisabled(usual.engine, kim.email, true);
  expect(await arrive(kim)).toMatchObject({ error: "disabled", actor: undefined });
});

test("the first user must be an admin, and the last admin stays one", async () => {
  const token = await issueSetupToken(usual.engine);
  expect(await arrive(kim)).toMatchObject({ error: "not_set_up" });
  expect(await isSetupTokenValid(usual.engine, token)).toBe(true);
  await arrive(ada);
  expect(await isSetupTokenValid(usual.engine, token)).toBe(false);

  const demoted = { ...ada, name: "Ada L", groups: ["editors"] };
  expect((await arrive(demoted)).actor).toMatchObject({ name: "Ada L", role: "admin" });
  await arrive({ ...kim, groups: ["admins"] });
  expect((await arrive(demoted)).actor).toMatchObject({ role: "editor" });
});

test("without groups only invited users get in, with the role that they were given", async () => {
  const server = open({ groups: undefined });
  await invite("kim");
  expect(await arrive(ada, server)).toMatchObject({ error: "not_invited" });
  expect((await arrive(kim, server)).actor).toMatchObject({ role: "viewer" });
  expect(await listUsers(server.engine)).toMatchObject([{ state: "active", provider: "Acme" }]);
});

test("a provider stands for the password, and for the code only where the settings say so", async () => {
  const strict = open({}, { secondFactorFor: ["admin"] });
  const first = await arrive(ada, strict);
  expect([first.actor, (await first.browser.session()).mustEnrol]).toEqual([undefined, true]);
  const trusting = open({ asksSecondFactor: true }, { secondFactorFor: ["admin"] });
  expect((await arrive(ada, trusting)).actor).toMatchObject({ name: "Ada" });

  const { key } = await first.browser.enrol();
  const second = await arrive(ada, strict);
  expect(second).toMatchObject({ step: "code", next: "/admin/products?q=a%20b", actor: undefined });
  expect(await site.db.$count(sessions)).toBe(1);
  await second.browser.code(appCode(key, 1));
  expect(await second.browser.actor()).toMatchObject({ name: "Ada" });
  expect((await arrive(ada, trusting)).actor).toMatchObject({ name: "Ada" });
});

test("single sign-on alone turns off passwords, their links and passkeys", async () => {
  const server = open({}, { singleSignOnOnly: true });
  const browser = await server.join("ada", "admin");
  expect(await browser.actor()).toBeUndefined();
  expect(await browser.post("sign-in/passkey/begin")).toMatchObject({ status: 403 });
  await expect(resetPassword(server.engine, ada.email)).rejects.toThrow("single sign-on");
  expect((await arrive(ada, server)).actor).toMatchObject({ role: "admin" });
});

test("every failure returns to the sign-in page, and a provider that is down stops nothing else", async () => {
  expect(await arrive(undefined)).toMatchObject({ error: "access_denied" });
  expect(await arrive(ada, open({ clientSecret: "wrong" }))).toMatchObject({ error: "invalid_code", actor: undefined });
  const errorAt = async (browser, address) => (await browser.go(address)).searchParams.get("error");
  expect(await errorAt(usual.browser(), "/api/auth/sign-in/with/constructor")).toBe("unknown_provider");
  expect(await errorAt(usual.browser(), "/api/auth/callback/acme")).toBe("state_not_found");

  const own = usual.browser();
  const answer = await own.go(START, /callback/);
  expect(await errorAt(usual.browser(), answer)).toBe("state_mismatch");
  expect([await errorAt(own, answer), await errorAt(own, answer)]).toEqual([null, "state_mismatch"]);

  idp.isDown = true;
  const server = open();
  expect(await arrive(ada, server)).toMatchObject({ error: "provider_down" });
  expect(await (await server.join("lee")).actor()).toMatchObject({ name: "lee" });
  idp.isDown = false;
  expect((await arrive(ada, server)).actor).toMatchObject({ name: "Ada" });
});

test("claims are read by the names in the settings, and an address never borrows another's verification", () => {
  const provider = { ...acme, groupsClaim: "realm_access.roles", verifiedClaim: "edov" };
  const claims = { sub: "1", email: kim.email, edov: true, realm_access: { roles: "german" } };
  expect(identityOf(provider, [claims])).toMatchObject({ email: kim.email, groups: ["german"] });
  expect(identityOf(acme, [{ sub: "1", email_verified: true }, { email: ada.email }]).email).toBeUndefined();
  expect(grantOf(site.config, acme, ["Admins"])).toBeUndefined();
});

test.each([
  [{ secondFactorFor: ["boss"] }, 'there is no role "boss"'],
  [{ singleSignOnOnly: true }, "needs a provider"],
  [{ providers: { credential: acme } }, "cannot be the name"],
  [{ providers: { acme: { ...acme, issuer: "http://id.example.com" } } }, "must be an https: address"],
  [{ providers: { acme: { ...acme, groups: [{ group: "a", role: "viewer", viewLocales: ["fr"] }] } } }, '"fr" is in'],
])("settings that cannot work are refused: %#", (settings, message) => {
  expect(() => signInSettings(settings, site.config)).toThrow(message);
});

test("passkeys belong to a host's name", () => {
  const origins = ["https://a.test", "http://127.0.0.1:3000", "http://a.test", "https://192.0.2.1"];
  expect(origins.map(passkeyOriginOf)).toEqual(["https://a.test", "http://localhost:3000", null, null]);
});
