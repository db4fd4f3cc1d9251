import { expect, onTestFinished, test } from "vitest";
import { inviteUser } from "../../lib/features/users/users";
import { mails } from "../../lib/schema/tables";
import { emptySite } from "../backup/support";
import { openScratch } from "../support/command";
import { linkIn, openMailbox } from "../support/mailbox";

const { almanac } = await openScratch();

test("with no server, the commands send their mail themselves and say what went wrong", async () => {
  const [site, box] = [await emptySite(), await openMailbox()];
  onTestFinished(box.close);
  const env = { DATABASE_URL: site.url, ALMANAC_SMTP_URL: box.url, ALMANAC_MAIL_FROM: "cms@shop.test" };

  box.refuse.push(451);
  const invited = await almanac(["user", "invite", "kim@shop.test", "--name", "Kim", "--language", "de-DE"], env);
  expect(invited.stdout).toMatch(/^http:\/\/127.0.0.1:3000\/admin\/sign-in\/password\?token=\S+\n$/);
  expect(invited.stderr).toMatch(/Mailed the link to kim@shop.test.*set ALMANAC_URL/s);
  expect(box.received.map(linkIn)).toEqual([invited.stdout.trim()]);
  expect(box.received[0].subject).toContain("Ihre Einladung");

  box.refuse.push(550);
  const reset = await almanac(["user", "reset", "kim@shop.test"], env);
  expect(reset).toMatchObject({ status: 0, stdout: expect.stringContaining("token=") });
  expect(reset.stderr).toMatch(/was refused.*550/);
  expect(await site.db.$count(mails)).toBe(0);

  box.refuse.push(554);
  const tested = await almanac(["mail", "test", "ops@shop.test"], env);
  expect(tested).toMatchObject({ status: 1, stderr: expect.stringMatching(/did not take the mail.*554/) });
  expect(box.attempts.at(-1).recipients).toEqual(["ops@shop.test"]);
}, 120_000);

test("a restored backup has no mail to send", async () => {
  const site = await emptySite();
  await site.migrate();
  await inviteUser({ ...site, mail: {} }, { name: "Kim", email: "kim@shop.test", role: "editor" });
  expect(await site.db.$count(mails)).toBe(1);
  await site.restore((await site.backUp()).file, { force: true });
  expect(await site.db.$count(mails)).toBe(0);
});
