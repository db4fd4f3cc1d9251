import { expect, test } from "@playwright/test";
import { linkIn, openMailbox } from "../test/support/mailbox";
import { expectAccessible } from "./support/accessible";
import { watchForProblems } from "./support/fixtures";
import { createSite } from "./support/site";
import { ADMIN, button, createFirstAdmin, dialog, field, submit, visit } from "./support/steps";

let box, site;
test.beforeAll(async () => {
  box = await openMailbox();
  site = await createSite({
    demo: false,
    variables: { ALMANAC_SMTP_URL: box.url, ALMANAC_MAIL_FROM: "cms@example.com" },
  });
});
test.afterAll(() => Promise.all([site.remove(), box.close()]));

test("someone is invited by mail, forgets their password, and chooses their mail", async ({ page, browser }) => {
  const kim = await browser.newPage({ locale: "en-US" });
  const problems = [await watchForProblems(page), await watchForProblems(kim)];
  async function mailNumber(count) {
    await expect.poll(() => box.received.length).toBe(count);
    return box.received.at(-1);
  }

  await createFirstAdmin(page, site);
  await visit(page, `${site.url}/admin/access/users`);
  await button(page, "Invite").click();
  await field(page, "Name").fill("Kim");
  await field(page, "Email").fill("kim@example.com");
  await field(page, "Language of the mail").selectOption("de-DE");
  await button(page, "Send invitation").click();
  await expect(dialog(page, "A mail to Kim is on its way")).toBeVisible();
  const invitation = await mailNumber(1);
  expect(invitation.text).toContain(`${ADMIN.name} hat Sie eingeladen`);
  await visit(kim, linkIn(invitation));
  await expect(kim.getByText("kim@example.com")).toBeVisible();
  await kim.close();

  await page.context().clearCookies();
  await visit(page, `${site.url}/admin/sign-in`);
  await page.getByRole("link", { name: "Forgot your password?" }).click();
  await expect(button(page, "Send me a link")).toBeVisible();
  await field(page, "Email").fill(ADMIN.email);
  await expectAccessible(page);
  await button(page, "Send me a link").click();
  await expect(page.getByText("a link is on its way")).toBeVisible();
  await visit(page, linkIn(await mailNumber(2)));
  await field(page, "New password").fill("another long password");
  await button(page, "Set password and sign in").click();
  await expect(button(page, "Account")).toBeVisible();

  const mentions = page.getByRole("switch", { name: "Mentions" });
  await visit(page, `${site.url}/admin/access/account`);
  await submit(page, mentions);
  await visit(page, `${site.url}/admin/access/account`);
  await expect(mentions).not.toBeChecked();
  await expect(page.getByRole("switch", { name: "Reviews" })).toBeChecked();
  await expectAccessible(page);
  expect(problems.flat()).toEqual([]);
});
