import { expect, test } from "vitest";
import { requestPasswordMail } from "../../lib/features/mail/password-requests";
import { choosePassword, userOfPasswordLink } from "../../lib/features/users/passwords";
import { inviteUser, resetPassword, setUserDisabled, updateUser } from "../../lib/features/users/users";
import { accounts, mailedLinks, mails, passwordLinks } from "../../lib/schema/tables";
import { linkIn } from "../support/mailbox";
import { day, openSite } from "../support/site";
import { withMail } from "./site";

const bare = await openSite();
const { site, box, send, addUser } = await withMail(bare);

const KIM = { name: "Kim", email: "kim@shop.test", role: "editor" };
const tokenOf = (link) => link.split("token=")[1];
const mailed = () => tokenOf(linkIn(box.received.at(-1)));
const works = async (token, at = day(0)) => Boolean(await userOfPasswordLink(bare.at(at), token));
const forgot = (email, more = {}, engine = site) =>
  requestPasswordMail(engine, { email, client: "192.0.2.1", ...more });

test("an invitation arrives in the chosen language, and its link is stored nowhere and works once", async () => {
  const shown = tokenOf(await inviteUser(site, { ...KIM, language: "de-DE" }));
  const stored = async () =>
    JSON.stringify(await Promise.all([mails, mailedLinks, passwordLinks].map((table) => site.db.select().from(table))));
  const whileWaiting = await stored();
  await send();
  expect(box.received[0].text).toContain("The admin hat Sie eingeladen");
  expect(box.received[0].text).not.toContain("/access/account");
  for (const token of [shown, mailed()]) expect(whileWaiting + (await stored())).not.toContain(token);
  expect([await works(mailed(), day(6)), await works(mailed(), day(7))]).toEqual([true, false]);

  const uses = [shown, mailed()].map((token) => choosePassword(site, token, { password: "long enough now" }));
  expect((await Promise.allSettled(uses)).map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect([await works(shown), await works(mailed())]).toEqual([false, false]);
});

test.each([
  ["a disabling", () => setUserDisabled(site, KIM.email, true).then(() => setUserDisabled(site, KIM.email, false))],
  ["a corrected address", () => updateUser(site, KIM.email, { ...KIM, email: "kym@shop.test" })],
])("%s ends the links that were mailed, and those that wait", async (_, change) => {
  const shown = tokenOf(await inviteUser(site, KIM));
  await send();
  box.refuse.push(451);
  await forgot(KIM.email);
  await send();
  await change();
  await send(day(0, 60_000));
  expect(box.attempts).toHaveLength(2);
  for (const token of [shown, ...box.attempts.map((mail) => tokenOf(linkIn(mail)))])
    expect(await works(token)).toBe(false);
});

test("an admin's new link replaces those before it", async () => {
  await inviteUser(site, KIM);
  await send();
  const first = mailed();
  await resetPassword(site, KIM.email);
  await resetPassword(site, KIM.email);
  await send();
  expect([box.received.length, await works(first), await works(mailed())]).toEqual([2, false, true]);
});

test("a forgotten password gets a link for a day, in the browser's language, and ends no other link", async () => {
  const tokens = [tokenOf(await inviteUser(site, KIM))];
  for (const ask of [false, true, true]) {
    if (ask) await forgot(" KIM@shop.test ", { language: "ja-JP" });
    await send();
    tokens.push(mailed());
  }
  expect(box.received.at(-1).subject).toContain("新しいパスワード");
  expect(new Set(tokens).size).toBe(4);
  for (const token of tokens) expect(await works(token)).toBe(true);
  expect(await works(mailed(), day(1))).toBe(false);
});

test("asking does not read the users, so neither its answer nor its time can depend on them", async () => {
  await addUser("kim");
  await site.db.transaction(async (db) => {
    await db.execute("lock table almanac_users, almanac_accounts in access exclusive mode");
    for (const email of ["kim@shop.test", "nobody@shop.test"]) expect(await forgot(email)).toBeUndefined();
  });
  await send();
  expect(box.attempts.flatMap((mail) => mail.recipients)).toEqual(["kim@shop.test"]);
});

test("a disabled user gets no link, and neither does one who signs in through their company", async () => {
  await Promise.all([addUser("off", { disabledAt: day(-1) }), addUser("sso")]);
  await site.db.insert(accounts).values({ id: "1", userId: "sso", accountId: "1", providerId: "company" });
  for (const name of ["off", "sso"]) await forgot(`${name}@shop.test`);
  await send();
  expect(box.attempts).toEqual([]);
});

test("requests are limited for each address, known or not, and for each sender", async () => {
  await addUser("kim");
  const accepted = async (requests) => (await Promise.allSettled(requests)).filter(({ reason }) => !reason).length;
  for (const email of ["kim@shop.test", "nobody@shop.test"])
    expect(await accepted([1, 2, 3, 4, 5].map((host) => forgot(email, { client: `192.0.2.${host}` })))).toBe(3);
  await expect(forgot("kim@shop.test")).rejects.toThrow("Too many links");
  await forgot("kim@shop.test", {}, { ...site, now: () => day(0, 3_600_000) });
  const many = Array.from({ length: 22 }, (_, n) => forgot(`u${n}@shop.test`, { client: `2001:db8::${n}` }));
  expect(await accepted(many)).toBe(20);
});

test("without mail settings, nothing is queued and asking says whom to ask", async () => {
  expect(await works(tokenOf(await inviteUser(bare, KIM)))).toBe(true);
  expect(await site.db.$count(mails)).toBe(0);
  await expect(forgot(KIM.email, {}, bare)).rejects.toThrow("Ask an admin");
});
