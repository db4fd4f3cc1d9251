import { test as base, expect } from "@playwright/test";
import { appCode } from "../test/support/authenticator-app";
import { CLIENT, startIdentityProvider } from "../test/support/identity-provider";
import { expectAccessible } from "./support/accessible";
import { watchForProblems } from "./support/fixtures";
import { createSite } from "./support/site";
import { ADMIN, button, choose, dialog, field, signIn, visit } from "./support/steps";

/** A site with a provider, whose admins need a second factor. */
const test = base.extend({
  company: [
    async ({}, use) => {
      const idp = await startIdentityProvider();
      const variables = {
        OIDC_ISSUER: idp.issuer,
        OIDC_CLIENT_ID: CLIENT.clientId,
        OIDC_CLIENT_SECRET: CLIENT.clientSecret,
        SECOND_FACTOR_ROLES: "admin",
      };
      const site = await createSite({ demo: false, variables });
      idp.register([`${site.url}/api/auth/callback/company`]);
      await use({ idp, site });
      idp.close();
      await site.remove();
    },
    { scope: "worker", timeout: 300_000 },
  ],
  page: async ({ page }, use) => {
    const problems = await watchForProblems(page);
    await use(page);
    expect(problems).toEqual([]);
  },
});
test.describe.configure({ mode: "serial" });

async function signOut(page) {
  await choose(page, "Account", "Sign out");
  await expect(page).toHaveURL(/sign-in/);
  await visit(page, page.url());
}

test("an admin enrols before all else, signs in with a code and a passkey, and is let back in", async ({
  page,
  company: { site },
}) => {
  // Passkeys need a host's name.
  const url = site.url.replace("127.0.0.1", "localhost");
  await visit(page, site.setupLink.replace(site.url, url));
  for (const [label, value] of Object.entries({ Name: ADMIN.name, Email: ADMIN.email, Password: ADMIN.password }))
    await field(page, label).fill(value);
  await button(page, "Create account").click();
  await expect(page).toHaveURL(/second-factor/);
  const asked = { headers: { origin: url }, maxRedirects: 0 };
  expect((await page.request.get(`${url}/api/admin/books/export`, asked)).status()).toBe(401);
  expect((await page.request.post(`${url}/api/media`, asked)).status()).toBe(401);

  await visit(page, `${url}/admin/access/account`);
  await field(page, "Your password").fill(ADMIN.password);
  await button(page, "Continue").click();
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await expectAccessible(page);
  const key = await page.locator("code").innerText();
  await field(page, "Code").fill(appCode(key));
  await button(page, "Turn on").click();
  await expect(page.getByRole("listitem")).toHaveCount(10);
  const [recoveryCode] = await page.getByRole("listitem").allInnerTexts();
  await expectAccessible(page);
  await button(page, "I have kept them").click();
  await expect(page.getByText("10 recovery codes left")).toBeVisible();

  const devices = await page.context().newCDPSession(page);
  await devices.send("WebAuthn.enable");
  const { authenticatorId } = await devices.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  await button(page, "Add a passkey").click();
  await field(page, "Name").fill("Laptop");
  await field(page, "Your password").fill(ADMIN.password);
  await expectAccessible(page);
  await button(page, "Continue").click();
  await choose(page, "Actions for Laptop", "Rename");
  await field(page, "Name").fill("Work laptop");
  await button(page, "Save").click();
  await expect(button(page, "Actions for Work laptop")).toBeVisible();

  // The session ends under an open dialog, whose action goes on after the code.
  await page.context().clearCookies();
  await choose(page, "Actions for Work laptop", "Rename");
  await field(page, "Name").fill("Desk");
  await button(page, "Save").click();
  const again = dialog(page, "Sign in again");
  await signIn(again);
  await field(again, "Code").fill(appCode(key, 9));
  await button(again, "Sign in").click();
  await expect(again.getByText("This code is wrong.")).toBeVisible();
  await field(again, "Code").fill(recoveryCode);
  await button(again, "Sign in").click();
  await expect(button(page, "Actions for Desk")).toBeVisible();

  const sessions = page.getByRole("region", { name: "Your devices" }).getByRole("listitem");
  await expect(sessions).toHaveCount(2);
  await expectAccessible(page);
  await button(sessions, "Sign out").click();
  await expect(sessions).toHaveCount(1);

  await signOut(page);
  await devices.send("WebAuthn.setResponseOverrideBits", { authenticatorId, isBadUV: true });
  await button(page, "Sign in with a passkey").click();
  await expect(page.getByText("This passkey was not accepted.")).toBeVisible();
  await devices.send("WebAuthn.setResponseOverrideBits", { authenticatorId });
  await button(page, "Sign in with a passkey").click();
  await expect(button(page, "Account")).toBeVisible();
  await visit(page, `${url}/admin/access/account`);
  await choose(page, "Actions for Desk", "Remove");
  await button(page, "Remove").click();
  await expect(button(page, "Actions for Desk")).toHaveCount(0);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await signOut(page);
  await button(page, "Sign in with a passkey").click();
  await expect(page.getByText("does not know this passkey")).toBeVisible();

  await visit(page, await site.command("user", "recover", ADMIN.email));
  await button(page, "Sign in").click();
  await expect(button(page, "Account")).toBeVisible();
  await visit(page, `${site.url}/admin/access/users`);
  await choose(page, `Actions for ${ADMIN.name}`, "Reset second factor");
  await button(page, "Reset second factor").click();
  await expect(field(page, "Password")).toBeVisible();
  await visit(page, page.url());
  await signIn(page);
  await expect(page).toHaveURL(/second-factor/);
});

test("single sign-on says why it refuses, leads to the page that was asked for, and keeps typing", async ({
  page,
  company: { site, idp },
}) => {
  const link = (scope) => scope.getByRole("link", { name: "Sign in with Company account" });
  idp.person = { sub: "k-1", name: "Kim", email: "kim@example.com", email_verified: true, groups: [] };
  await visit(page, `${site.url}/admin/authors/new`);
  await link(page).click();
  await expect(page.getByText("You are in no group that has access to this site.")).toBeVisible();
  await expectAccessible(page);

  idp.person.groups = ["cms-editors"];
  await link(page).click();
  await expect(page).toHaveURL(/authors\/new$/);
  await visit(page, page.url());
  await page.getByRole("textbox", { name: "Name" }).fill("Typed before lunch");
  await page.context().clearCookies();
  await page
    .getByRole("button", { name: /^(Create|Save)/ })
    .first()
    .click();
  const opened = page.context().waitForEvent("page");
  await link(dialog(page, "Sign in again")).click();
  await expect((await opened).getByText("Close this tab")).toBeVisible();
  await expect(page).toHaveURL(/authors\/\d+/);
  await expect(page.getByRole("heading", { name: "Typed before lunch" })).toBeVisible();
});
