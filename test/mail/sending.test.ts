import { eq } from "drizzle-orm";
import { expect, onTestFinished, test, vi } from "vitest";
import { say } from "../../lib/base/errors/say";
import { log } from "../../lib/base/logging/log";
import { notify } from "../../lib/features/mail/notify";
import { runQueueOnce } from "../../lib/features/queue/workers";
import { readSettings } from "../../lib/host/runtime/settings";
import { mails, mutedMail, users } from "../../lib/schema/tables";
import { linkIn, openMailbox } from "../support/mailbox";
import { day, openSite } from "../support/site";
import { withMail } from "./site";

const bare = await openSite();
const { site, box, send, addUser } = await withMail(bare);
const [warned, errors] = ["warn", "error"].map((level) => vi.spyOn(log, level).mockImplementation(() => {}));

const tell = (userIds, more = {}, engine = site) =>
  notify(engine, {
    ...{ topic: "reviews", userIds, subject: say("Your invitation to {site}", { site: "Emma" }), lines: [] },
    link: { label: say("Choose a password"), path: "/admin/books/1?locale=de-DE&version=A" },
    ...more,
  });
const waiting = () => site.db.$count(mails);

test("two instances send each user one mail, in that user's language", async () => {
  await Promise.all([addUser("ann"), addUser("bea", { language: "de-DE" }), addUser("ali", { language: "ar-SA" })]);
  await tell(["ann", "bea", "ali", "ann", "nobody"]);
  await Promise.all([runQueueOnce(site, site.url), runQueueOnce(site, site.url)]);
  const [ali, ann, bea] = box.received.toSorted((a, b) => a.recipients[0].localeCompare(b.recipients[0]));
  expect(box.received).toHaveLength(3);
  expect([ann.subject, bea.subject]).toEqual(["Your invitation to Emma", "Ihre Einladung zu Emma"]);
  expect(ann.from.value).toEqual([{ name: "Shop", address: "cms@shop.test" }]);
  expect(linkIn(ann)).toBe("https://shop.test/admin/books/1?locale=de-DE&version=A");
  expect(ann.text).toContain("https://shop.test/admin/access/account");
  expect(ali.html).toContain('<html lang="ar-SA" dir="rtl">');
  expect(ali.html).toContain("<bdi>Emma</bdi>");
  expect(await waiting()).toBe(0);
});

test("users' text stays text, in the body and in the headers", async () => {
  const text = '<img src=x> "{site}" &\r\nBcc: eve@shop.test\0\u202e';
  await addUser("ann", { name: 'Ann" <eve@shop.test>, "' });
  await tell(["ann"], { subject: say("Your invitation to {site}", { site: text }), lines: [text], quote: text });
  await send();
  const [mail] = box.received;
  expect(mail.recipients).toEqual(["ann@shop.test"]);
  expect(mail.to.value).toHaveLength(1);
  expect(mail.headers.has("bcc")).toBe(false);
  expect(mail.subject).toBe('Your invitation to <img src=x> "{site}" & Bcc: eve@shop.test');
  expect(mail.html).not.toContain("<img");
  expect(mail.text).toContain('> <img src=x> "{site}" &\n> Bcc: eve@shop.test');
});

test("nothing is queued without settings, or by a write that fails", async () => {
  await addUser("ann");
  await tell(["ann"], {}, bare);
  const failing = site.db.transaction((db) => tell(["ann"], {}, { ...site, db }).then(() => db.rollback()));
  await expect(failing).rejects.toThrow();
  expect(await waiting()).toBe(0);
});

test("nothing goes to a user who is disabled or has declined, even if that comes after the queuing", async () => {
  await Promise.all([addUser("ann"), addUser("bea"), addUser("cy", { disabledAt: day(0) }), addUser("di")]);
  await site.db.insert(mutedMail).values({ userId: "di", topic: "mentions" });
  await tell(["ann", "bea", "cy", "di"]);
  expect(await waiting()).toBe(3);
  await site.db
    .update(users)
    .set({ disabledAt: day(0) })
    .where(eq(users.id, "ann"));
  await site.db.insert(mutedMail).values({ userId: "bea", topic: "reviews" });
  await send();
  expect(box.attempts.flatMap((mail) => mail.recipients)).toEqual(["di@shop.test"]);
  expect(await waiting()).toBe(0);
});

test("a temporary failure is tried again later, under the same Message-ID", async () => {
  await addUser("ann");
  box.refuse.push(451, "hang up");
  await tell(["ann"]);
  for (const seconds of [0, 4, 5, 34]) await send(day(0, seconds * 1000));
  expect([box.attempts.length, box.received.length]).toEqual([2, 0]);
  await send(day(0, 35_000));
  expect(box.received).toHaveLength(1);
  expect(new Set(box.attempts.map((mail) => mail.messageId)).size).toBe(1);
  expect(warned).toHaveBeenCalledWith(
    expect.objectContaining({ reason: expect.stringContaining("451") }),
    expect.anything(),
  );
});

test("a permanent failure is logged without the link's token, and not tried again", async () => {
  await addUser("ann");
  box.refuse.push(550);
  await tell(["ann"], { link: { label: "Go", path: "/admin?token=hush" } });
  await send();
  await send(day(1));
  expect(box.attempts).toHaveLength(1);
  expect(errors.mock.lastCall[0]).toMatchObject({
    to: "ann@shop.test",
    reason: expect.stringMatching(/550.*token=…$/),
  });
});

test("mail that has outlived its use is dropped", async () => {
  await addUser("ann");
  await tell(["ann"], { until: day(1) });
  await send(day(1));
  expect([box.attempts.length, await waiting()]).toEqual([0, 0]);
});

test("it signs in with the password in the address", async () => {
  const guarded = await openMailbox({
    authOptional: false,
    onAuth: ({ username, password }, _session, done) =>
      password === "p@ss" ? done(null, { user: username }) : done(new Error("Wrong")),
  });
  onTestFinished(guarded.close);
  await addUser("ann");
  await tell(["ann"]);
  await runQueueOnce(
    { ...site, mail: { ...site.mail, smtpUrl: guarded.url.replace("//", "//shop:p%40ss@") } },
    site.url,
  );
  expect(guarded.received).toHaveLength(1);
});

test("settings that cannot work are refused by name", () => {
  const read = (variables) => () => readSettings("/site", variables);
  expect(read({ ALMANAC_SMTP_URL: "mail.shop.test:25" })).toThrow("ALMANAC_SMTP_URL must look like");
  expect(read({ ALMANAC_SMTP_URL: box.url })).toThrow("needs ALMANAC_MAIL_FROM");
  expect(read({ ALMANAC_SMTP_URL: box.url, ALMANAC_MAIL_FROM: "Shop" })).toThrow("ALMANAC_MAIL_FROM must look like");
  expect(read({ ALMANAC_SMTP_URL: box.url, ALMANAC_MAIL_FROM: "cms@localhost" })().mail).toMatchObject({
    ...{ siteUrl: "http://127.0.0.1:3000", isSiteUrlGuessed: true },
    from: { address: "cms@localhost" },
  });
});
