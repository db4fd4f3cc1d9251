import { expect, test } from "vitest";
import { securityView } from "../../lib/admin/security-view";
import { encryptAppKeysAnew, usersWithLockedApps } from "../../lib/features/sign-in/app-keys";
import { removePasskey, renamePasskey } from "../../lib/features/sign-in/passkeys";
import { issueRecoveryLink, resetSecondFactor } from "../../lib/features/sign-in/recover";
import { actorOfToken, createApiToken } from "../../lib/features/users/api-tokens";
import { choosePassword } from "../../lib/features/users/passwords";
import { resetPassword, setUserDisabled } from "../../lib/features/users/users";
import { passkeys, secondFactors, sessions } from "../../lib/schema/tables";
import { appCode } from "../support/authenticator-app";
import { openSignIn, ORIGIN, PASSWORD, SECRET } from "../support/sign-in";
import { openSite } from "../support/site";

const site = await openSite();
const usual = openSignIn(site);
const strict = openSignIn(site, { secondFactorFor: ["editor"] });
const tokenIn = (path) => new URL(path, ORIGIN).searchParams.get("token");

async function challenged(server = usual, password = PASSWORD) {
  const browser = server.browser();
  expect(await browser.signIn("kim", password)).toMatchObject({ twoFactorRedirect: true });
  expect(await browser.session()).toBeUndefined();
  return browser;
}

const storePasskey = async (browser) =>
  site.db.insert(passkeys).values({
    ...{ id: "one", name: "Laptop", credentialID: "abc", publicKey: "", counter: 0, deviceType: "", backedUp: false },
    userId: (await browser.session()).userId,
  });

test("a password needs a code, and each code works once, even when it is sent twice at once", async () => {
  const { key, first, recoveryCodes } = await (await usual.join("kim")).enrol();
  const [one, other] = [await challenged(), await challenged()];
  expect(await one.code(first)).toMatchObject({ code: "code_used" });
  expect(await one.code(appCode(key, 5))).toMatchObject({ code: "INVALID_CODE" });

  const code = appCode(key, 1);
  const inArabic = code.replace(/\d/g, (digit) => "٠١٢٣٤٥٦٧٨٩"[digit]).replace(/^.../, "$& ");
  const answers = await Promise.all([one.code(code), other.code(inArabic)]);
  expect(answers.map((answer) => answer.code ?? answer.status).sort()).toEqual([200, "code_used"]);

  const [winner, loser] = answers[0].status === 200 ? [one, other] : [other, one];
  expect([(await winner.actor()).name, await loser.actor()]).toEqual(["kim", undefined]);
  expect(await loser.code(recoveryCodes[0].toUpperCase())).toMatchObject({ status: 200 });
  expect(await (await challenged()).code(recoveryCodes[0])).toMatchObject({ code: "INVALID_BACKUP_CODE" });
  expect((await securityView(await loser.context(), ORIGIN)).secondFactor).toMatchObject({ isOn: true, codesLeft: 9 });
});

test("what is stored is no code, and after a change of the site's secret the app needs the former one", async () => {
  const { key, recoveryCodes } = await (await usual.join("kim")).enrol();
  const [{ backupCodes }] = await site.db.select().from(secondFactors);
  expect(backupCodes).not.toContain(recoveryCodes[0]);
  const current = "quite another secret, and long enough";
  const changed = openSignIn(site, {}, current);
  const browser = await challenged(changed);
  expect(await browser.code(JSON.parse(backupCodes)[0])).toMatchObject({ status: 401 });
  expect(await browser.code(appCode(key, 1))).toMatchObject({ code: "code_unreadable" });
  expect(await browser.code(recoveryCodes[0])).toMatchObject({ status: 200 });

  for (let start = 0; start < 2; start++)
    await encryptAppKeysAnew(site.db, { current, former: SECRET, isLasting: true });
  expect(await (await challenged(changed)).code(appCode(key, 1))).toMatchObject({ status: 200 });
});

test("whoever must enrol is nobody, with their tokens, and enrolling ends the sessions that had no code", async () => {
  const earlier = await usual.join("kim");
  const token = await createApiToken(await earlier.context(), { name: "Script" });
  const browser = strict.browser();
  await browser.signIn("kim");
  expect(await browser.session()).toMatchObject({ mustEnrol: true });
  expect([await browser.actor(), await actorOfToken(strict.engine, token)]).toEqual([undefined, undefined]);
  expect(await strict.browser("", earlier.jar).actor()).toBeUndefined();
  expect(await browser.post("passkeys/begin", { password: PASSWORD })).toMatchObject({ status: 401 });

  await browser.post("second-factor/begin", { password: PASSWORD });
  expect(await browser.post("second-factor/confirm", { code: "12345" })).toMatchObject({ status: 401 });
  expect(await browser.actor()).toBeUndefined();

  await browser.enrol();
  expect([(await browser.actor()).name, (await actorOfToken(strict.engine, token)).name]).toEqual(["kim", "Script"]);
  expect(await earlier.session()).toBeUndefined();
  await browser.post("second-factor/remove", { password: PASSWORD });
  expect(await browser.session()).toMatchObject({ mustEnrol: true });
});

test("a reset link goes round no code, and ends a sign-in that waits for one", async () => {
  const { key } = await (await usual.join("kim")).enrol();
  const waiting = await challenged();
  const link = await resetPassword(usual.engine, "kim@example.com");
  await choosePassword(usual.engine, tokenIn(link), { password: "another long password" });
  expect(await waiting.code(appCode(key, 1))).toMatchObject({ code: "INVALID_TWO_FACTOR_COOKIE" });
  await challenged(usual, "another long password");
});

test("a sign-in that waits for its code reaches nothing else, and no device is ever trusted", async () => {
  const { key } = await (await usual.join("kim")).enrol();
  const browser = await challenged();
  const statusAt = async (path) => (await browser.post(path, { password: PASSWORD })).status;
  for (const path of ["begin", "confirm", "new-codes", "remove"])
    expect(await statusAt(`second-factor/${path}`)).toBe(401);
  for (const path of ["two-factor/disable", "two-factor/get-totp-uri", "two-factor/verify-totp", "sign-in/social"])
    expect(await statusAt(path)).toBe(404);
  await browser.post("sign-in/code", { code: appCode(key, 1), trustDevice: true });
  await browser.post("sign-out");
  expect(await browser.signIn("kim")).toMatchObject({ twoFactorRedirect: true });
});

test("changing the second factor or adding a passkey takes the password", async () => {
  const browser = await usual.join("kim");
  const { recoveryCodes } = await browser.enrol();
  for (const path of ["second-factor/new-codes", "second-factor/remove", "passkeys/begin"])
    expect(await browser.post(path, {})).toMatchObject({ code: "INVALID_PASSWORD" });
  expect(await browser.post("passkeys/begin", { password: PASSWORD })).toMatchObject({
    rp: { id: "site.test" },
    authenticatorSelection: { userVerification: "required" },
  });
  const { backupCodes } = await browser.post("second-factor/new-codes", { password: PASSWORD });
  const other = await challenged();
  expect([(await other.code(recoveryCodes[0])).status, (await other.code(backupCodes[0])).status]).toEqual([401, 200]);
});

test("an account gets ten wrong codes, however often the password is given", async () => {
  const server = openSignIn(site);
  const { key } = await (await server.join("kim")).enrol();
  for (let round = 0; round < 2; round++) {
    const browser = await challenged(server);
    for (let guess = 0; guess < 5; guess++) await browser.code(guess % 2 ? appCode(key, 9) : "not-a-code");
  }
  const browser = await challenged(server);
  expect(await browser.code(appCode(key, 1))).toMatchObject({ status: 429, code: "attempts_used_up" });
  server.wait(10);
  expect(await browser.code(appCode(key, 1))).toMatchObject({ status: 200 });
});

test("a passkey is only its owner's to change, and an admin's reset takes it with the app and the sessions", async () => {
  const [kim, other] = [await usual.join("kim"), await (await usual.join("lee")).context()];
  await kim.enrol();
  await storePasskey(kim);
  await expect(renamePasskey(other, { id: "one", name: "Mine" })).rejects.toMatchObject({ code: "not-found" });
  await removePasskey(other, "one");
  await expect(async () => resetSecondFactor(other, "kim@example.com")).rejects.toMatchObject({ code: "forbidden" });
  expect(await site.db.select().from(passkeys)).toMatchObject([{ name: "Laptop" }]);

  await resetSecondFactor(usual.engine, "kim@example.com");
  expect([await kim.actor(), await site.db.$count(passkeys)]).toEqual([undefined, 0]);
  await kim.signIn("kim");
  expect(await kim.actor()).toMatchObject({ name: "kim" });
});

test("the command line's link lets a disabled user in as an admin, once and briefly, whatever is set", async () => {
  await usual.join("kim");
  await setUserDisabled(usual.engine, "kim@example.com", true);
  const providers = { unset: { label: "Unset" } };
  const server = openSignIn(site, { secondFactorFor: ["admin"], singleSignOnOnly: true, providers });
  const issue = async () => ({
    token: tokenIn(await issueRecoveryLink(server.engine, "kim@example.com", { admin: true })),
  });
  const browser = server.browser();
  const late = await issue();
  server.wait(16);
  expect(await browser.post("sign-in/recover", late)).toMatchObject({ code: "link_spent" });

  const link = await issue();
  await browser.post("sign-in/recover", link);
  expect(await browser.actor()).toMatchObject({ name: "kim", role: "admin" });
  expect(await server.browser().post("sign-in/recover", link)).toMatchObject({ code: "link_spent" });
  const [{ createdAt, expiresAt }] = await site.db.select().from(sessions);
  expect(Math.round((expiresAt - createdAt) / 60_000)).toBe(60);
});

test("setting up or removing an app gives a session no more time", async () => {
  await usual.join("kim");
  await site.db.delete(sessions);
  const browser = usual.browser();
  await browser.post("sign-in/recover", {
    token: tokenIn(await issueRecoveryLink(usual.engine, "kim@example.com", {})),
  });
  const [first] = await site.db.select().from(sessions);
  await browser.enrol();
  expect(await browser.post("second-factor/remove", { password: PASSWORD })).toEqual({ status: true });
  const [last] = await site.db.select().from(sessions);
  expect([last.id === first.id, last.expiresAt]).toEqual([false, first.expiresAt]);
});

test("the users are named whose apps the site's secrets do not open", async () => {
  await (await usual.join("kim")).enrol();
  const locked = (secrets) => usersWithLockedApps({ db: site.db, secrets: async () => secrets });
  expect(await locked({ current: "another" })).toEqual(["kim@example.com"]);
  expect([await locked({ current: SECRET }), await locked({ current: "another", former: SECRET })]).toEqual([[], []]);
});
