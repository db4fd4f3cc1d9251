import { expect, test } from "vitest";
import { issueRecoveryLink } from "../../lib/features/sign-in/recover";
import { attemptsAt, spendAttempt } from "../../lib/features/sign-in/attempts";
import { changePassword, choosePassword } from "../../lib/features/users/passwords";
import { resetPassword } from "../../lib/features/users/users";
import { openSignIn, ORIGIN, PASSWORD } from "../support/sign-in";
import { openSite } from "../support/site";

const site = await openSite();

async function exhaust({ engine }, kind, attempts = 10, name = "kim") {
  for (let spent = 0; spent < attempts; spent++) await spendAttempt(engine, attemptsAt(kind, `${name}@example.com`));
}

test("guesses from many addresses at once get only the attempts that are left, whether or not there is an account", async () => {
  const server = openSignIn(site);
  await server.join("kim");
  const guess = async (name) => {
    await exhaust(server, "password", 8, name);
    const spellings = Array.from({ length: 6 }, (_, at) => (at % 2 ? name.toUpperCase() : name));
    const answers = await Promise.all(spellings.map((spelling) => server.browser().signIn(spelling, "a wrong guess")));
    return answers.sort((one, other) => one.status - other.status);
  };
  const answers = await guess("kim");
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 429, 429, 429, 429]);
  expect(await guess("nobody")).toEqual(answers);
});

test("a stranger cannot keep out the user's own browser, and another gets an attempt every ten minutes", async () => {
  const server = openSignIn(site);
  const [own, someoneElses] = [await server.join("kim"), await server.join("lee")];
  await exhaust(server, "password");
  expect([(await own.signIn("kim")).status, (await someoneElses.signIn("kim")).status]).toEqual([200, 429]);
  server.wait(10);
  const statusOf = async (password) => (await server.browser().signIn("kim", password)).status;
  // The right password costs nothing, and gives back nothing.
  expect([await statusOf(PASSWORD), await statusOf("a wrong guess"), await statusOf(PASSWORD)]).toEqual([
    200, 401, 429,
  ]);
});

test("a new password and the command line each end the wait, and the first outdates known browsers", async () => {
  const server = openSignIn(site);
  const earlier = await server.join("kim");
  await exhaust(server, "password");
  const token = new URL(await resetPassword(server.engine, "kim@example.com"), ORIGIN).searchParams.get("token");
  await choosePassword(server.engine, token, { password: PASSWORD });
  expect((await server.browser().signIn("kim")).status).toBe(200);
  await exhaust(server, "password");
  expect((await earlier.signIn("kim")).status).toBe(429);
  await issueRecoveryLink(server.engine, "kim@example.com");
  expect((await earlier.signIn("kim")).status).toBe(200);
});

test("a session buys no endless guesses at its user's password", async () => {
  const server = openSignIn(site);
  const browser = await server.join("kim");
  await exhaust(server, "signed-in", 9);
  expect((await browser.post("second-factor/begin", { password: "a wrong guess" })).status).toBe(400);
  expect((await browser.post("passkeys/begin", { password: PASSWORD })).status).toBe(429);
  await expect(changePassword(await browser.context(), { current: PASSWORD, password: PASSWORD })).rejects.toThrow(
    "Too many wrong attempts",
  );
});

test("bad input is a 4xx on every route", async () => {
  const server = openSignIn(site);
  const browser = await server.join("kim");
  const paths = ["email", "code", "recover", "passkey"].map((path) => `sign-in/${path}`);
  for (const bad of [null, 7, ["a"], { id: {} }, "\0", "x".repeat(5000)]) {
    const body = { email: bad, password: bad, code: bad, token: bad, name: bad, response: bad };
    for (const path of [...paths, "second-factor/confirm", "passkeys/add"])
      expect(`${path} ${(await browser.post(path, body)).status}`).toMatch(/ 4\d\d$/);
  }
});
