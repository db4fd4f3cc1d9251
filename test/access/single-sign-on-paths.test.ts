import { afterAll, expect, test, vi } from "vitest";
import { CLIENT, startIdentityProvider } from "../support/identity-provider";
import { openSite } from "../support/site";

// The paths are read as their module loads, and test files share their modules.
const paths = { base: "/shop", admin: "/cms", services: "/api/cms", isLocalized: false, hasTrailingSlash: true };
vi.stubEnv("ALMANAC_MOUNT", JSON.stringify(paths)).resetModules();
const { openSignIn, ORIGIN } = await import("../support/sign-in");
afterAll(() => void vi.unstubAllEnvs().resetModules());

const site = await openSite();
const idp = await startIdentityProvider();
afterAll(idp.close);

test("single sign-on follows a base path, moved paths and trailing slashes", async () => {
  idp.register([`${ORIGIN}/shop/api/cms/auth/callback/acme/`]);
  const acme = { label: "Acme", issuer: idp.issuer, ...CLIENT, groups: [{ group: "admins", role: "admin" }] };
  const { browser } = openSignIn(site, { providers: { acme } });
  const arrive = async (own) =>
    (await own.go("/shop/api/cms/auth/sign-in/with/acme/?next=/cms/a", /^\/shop\/cms/)).href;

  expect(await arrive(browser())).toBe(`${ORIGIN}/shop/cms/sign-in/?next=%2Fcms%2Fa&error=access_denied`);
  idp.person = { sub: "1", email: "ada@example.com", email_verified: true, groups: ["admins"] };
  const own = browser();
  expect(await arrive(own)).toBe(`${ORIGIN}/shop/cms/sign-in/?next=%2Fcms%2Fa`);
  expect(await own.actor()).toMatchObject({ email: "ada@example.com" });
});
