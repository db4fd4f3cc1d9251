import { expect, test } from "./support/fixtures";
import { ADMIN, button, choose, dialog, field, join, save, visit } from "./support/steps";

test("an admin invites a German translator, who can draft in German and nothing else, and then disables them", async ({
  page,
  visitor: translator,
  api,
  site,
}) => {
  const { id } = await api("POST", "/books", { title: "Guarded", publishReady: true });
  await api("POST", `/books/${id}/versions`, {
    version: "Default",
    locale: "de-DE",
    title: "Bewacht",
    publishReady: true,
  });
  const english = await api("POST", "/books", { title: "Fallback only", publishReady: true });

  await visit(page, "/admin/access/users");
  await button(page, "Invite").click();
  await field(page, "Name").fill("Translator");
  await field(page, "Email").fill("translator@example.com");
  await field(page, "Role").selectOption("translator");
  await page.getByLabel("Only some languages").check();
  await field(page, "German (Germany)").selectOption("edit");
  await button(page, "Create invitation").click();
  await visit(translator, await field(page, "Link").inputValue());
  await field(translator, "New password").fill(ADMIN.password);
  await button(translator, "Set password and sign in").click();
  await expect(translator.locator("h1")).toHaveText("Dashboard");

  await visit(translator, `/admin/books/${english.id}`);
  await expect(translator.getByRole("navigation", { name: "Languages" }).getByRole("link")).toHaveText([
    /English/,
    /German \(Germany\)/,
  ]);
  await expect(field(translator, "Title")).not.toBeEditable();
  await button(translator, "More actions").click();
  await expect(translator.getByRole("menuitem", { name: /Delete|Remove|offline/ })).toHaveCount(0);

  await visit(translator, `/admin/books/${id}`);
  await expect(button(translator, "Publish now")).toBeHidden();
  await field(translator, "Title").fill("Behütet");
  await save(translator, "Save draft");
  expect((await api("GET", `/books/${id}?locale=de-DE`)).title).toBe("Bewacht");

  await visit(translator, "/admin/access/tokens");
  await button(translator, "New token").click();
  await field(translator, "Name").fill("My script");
  await button(translator, "Create token").click();
  const headers = { authorization: `Bearer ${await field(translator, "Token").inputValue()}` };
  const readDrafts = async () => (await fetch(`${site.url}/api/v1/drafts`, { headers })).status;
  expect(await readDrafts()).toBe(200);

  await visit(page, "/admin/access/users");
  await choose(page, "Actions for Translator", "Disable");
  await save(page, "Disable");
  await translator.goto("/admin/books");
  await expect(translator).toHaveURL(/sign-in/);
  expect(await readDrafts()).toBe(401);

  await choose(page, "Actions for Test admin", "Remove");
  await save(page, "Remove");
  await expect(dialog(page, "Remove")).toContainText("is the last admin");
});

test("a server action checks its caller, whoever's page offered it", async ({ page, visitor, api, site }) => {
  const { id } = await api("POST", "/books", { title: "Replayed", publishReady: true });
  const offered = [];
  const writes = (request) => "next-action" in request.headers() && !request.postData().includes("records.usedBy");
  await page.route("**/admin/**", (route) =>
    writes(route.request()) ? (offered.push(route.request()), route.abort()) : route.continue(),
  );
  await visit(page, `/admin/books/${id}`);
  await field(page, "Title").fill("Changed");
  await button(page, "Publish now").click();
  for (const [item, confirm] of [
    ["Take offline everywhere", "Take offline"],
    ["Delete record", "Delete record"],
  ]) {
    await choose(page, "More actions", item);
    await button(page, confirm).click();
    await expect(page.getByRole("dialog")).toContainText("The server did not answer");
    await button(page, "Cancel").click();
  }
  expect(offered).toHaveLength(3);

  async function answersTo(caller) {
    const answers = [];
    for (const request of offered) {
      const { "next-action": action, "content-type": type } = request.headers();
      const response = await caller.request.post(request.url(), {
        data: request.postDataBuffer(),
        headers: { "next-action": action, "content-type": type, origin: site.url },
      });
      answers.push(/"ok":true|(?<="code":")[\w-]+/.exec(await response.text())?.[0]);
    }
    return answers;
  }
  expect(await answersTo(visitor)).toEqual(Array(3).fill("unauthenticated"));
  await join(visitor, site, "german", "--role", "editor", "--edit-locales", "de-DE", "--view-locales", "de-DE");
  expect(await answersTo(visitor)).toEqual(Array(3).fill("forbidden"));
  expect((await api("GET", `/books/${id}`)).title).toBe("Replayed");
  expect(await answersTo(page)).toEqual(Array(3).fill('"ok":true'));

  // Nor does time travel show this user a locale that is hidden from them.
  const hidden = await api("POST", "/books", { title: "Not ready yet" });
  await visitor
    .context()
    .addCookies([{ name: "almanac.travel", value: encodeURIComponent('{"ignoreReady":true}'), url: site.url }]);
  const statusIn = async (locale) => (await visitor.request.get(`/${locale}/books/${hidden.id}`)).status();
  expect([await statusIn("de-DE"), await statusIn("ja-JP")]).toEqual([200, 404]);
  expect((await visitor.request.get("/admin/translations/xliff?locale=ja-JP")).status()).toBe(403);
});

test("a user changes their password and stays signed in; a link from the command line resets it", async ({
  visitor,
  site,
}) => {
  await join(visitor, site, "viewer");
  await choose(visitor, "Account", "Your account");
  await field(visitor, "Current password").fill(ADMIN.password);
  await field(visitor, "New password").fill("another long password");
  await button(visitor, "Change password").click();
  await expect(visitor.getByText("Your password is changed")).toBeVisible();
  await visit(visitor, "/admin/access/users");
  await expect(visitor.getByText("There is nothing at this address")).toBeVisible();

  await visit(visitor, await site.command("user", "reset", "viewer@example.com"));
  await expect(visitor.locator("h1")).toHaveText("Choose a password");
});
