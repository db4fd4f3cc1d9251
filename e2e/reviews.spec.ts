import { expectAccessible } from "./support/accessible";
import { test as base, expect } from "./support/fixtures";
import { createSite } from "./support/site";
import { button, choose, dialog, field, join, visit } from "./support/steps";

const test = base.extend({
  site: [
    async ({}, use) => {
      const site = await createSite({ demo: true, variables: { ALMANAC_DEMO_APPROVAL: "1" } });
      await use(site);
      await site.remove();
    },
    { scope: "worker", timeout: 300_000 },
  ],
});

async function decide(page, action, confirm, note?) {
  await button(page.locator("header"), action).click();
  if (note) await page.getByRole("dialog").getByRole("textbox").fill(note);
  await button(page.getByRole("dialog"), confirm).click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

test("a translation goes to review, comes back, and is published by its approval", async ({
  page,
  visitor: translator,
  api,
  site,
}) => {
  const [{ id }] = await api("GET", "/books?locale=de-DE&q=Stolz");
  const title = async () => (await api("GET", `/books/${id}?locale=de-DE`)).title;
  const before = await title();
  await join(translator, site, "Tia", "--role", "translator");
  await visit(translator, `/admin/books/${id}?locale=de-DE&version=Default`);
  await field(translator, "Title").fill("Stolz & Vorurteil");
  await button(translator, "Ask for review").click();
  await field(translator, "Note (optional)").fill("As on the new cover.");
  await field(translator, "Test admin").check();
  await expectAccessible(translator, { without: "iframe" });
  await button(translator, "Send for review").click();
  await expect(translator.getByText("Tia asked for a review")).toBeVisible();

  await visit(page, "/admin");
  await page.getByRole("region", { name: "Waiting for you" }).getByRole("link", { name: "Stolz & Vorurteil" }).click();
  await expect(page.locator("ins")).toHaveText("&");
  await expect(page.getByText("As on the new cover.")).toBeVisible();
  await expectAccessible(page, { without: "iframe" });
  await button(page, "Preview").click();
  await expect(page.frameLocator("iframe").getByRole("heading", { level: 1 })).toHaveText("Stolz & Vorurteil");
  await button(page, "Close").click();
  await decide(page, "Ask for changes", "Send", "Add the subtitle.");

  await visit(translator, "/admin");
  await expect(translator.getByRole("region", { name: "Waiting for you" })).toContainText("Changes requested");
  await visit(translator, `/admin/books/${id}?locale=de-DE&version=Default`);
  await expect(translator.getByText("Add the subtitle.")).toBeVisible();
  await field(translator, "Title").fill("Stolz & Vorurteil: Roman");
  await decide(translator, "Ask again", "Send for review");

  // What the reviewer has on screen is not what would be published.
  await button(page, "Approve and publish").click();
  await button(page, "Approve").click();
  await expect(page.getByRole("dialog")).toContainText("Tia has changed this review");
  await button(page, "Cancel").click();
  expect(await title()).toBe(before);
  await expect(page.getByRole("article")).toContainText("Roman");
  await decide(page, "Approve and publish", "Approve");
  await expect(page.getByText("Test admin approved it")).toBeVisible();
  expect(await title()).toBe("Stolz & Vorurteil: Roman");
});

test("an editor's fix and message need a second person, and an admin's emergency needs a reason", async ({
  page,
  visitor: editor,
  api,
  site,
}) => {
  const [{ id }] = await api("GET", "/books?q=Frankenstein");
  const form = `/admin/books/${id}?version=Default`;
  await api("PATCH", `/books/${id}/versions/Default/draft`, { title: "Frankenstein, next edition" });
  await join(editor, site, "Ed", "--role", "editor");
  await visit(editor, form);
  await editor.getByRole("link", { name: "Edit without the draft" }).click();
  await expect(editor.getByText("Saving leaves the draft aside")).toBeVisible();
  await expect(button(editor, /Publish now|Skip approval/)).toHaveCount(0);
  await field(editor, "Title").fill("Frankenstein!");
  await button(editor, "Ask for review").click();
  await button(editor, "Send for review").click();
  await expect(editor.getByText("someone else must approve it")).toBeVisible();
  await expect(button(editor, "Approve and publish")).toHaveCount(0);
  await visit(page, editor.url());
  await decide(page, "Approve and publish", "Approve");
  expect((await api("GET", `/books/${id}`)).title).toBe("Frankenstein!");

  await api("PUT", "/messages/en-US/shop.motto/draft", { value: "Read on" });
  await visit(editor, "/admin/publishing/reviews?show=unsent");
  await expectAccessible(editor, { without: "iframe" });
  await field(editor, "Select shop.motto").check();
  await button(editor, "Ask for review").click();
  await button(editor, "Send for review").click();
  await expect(field(editor, "Select shop.motto")).toHaveCount(0);
  await visit(editor, "/admin/translations/messages?locale=de-DE");
  await editor.locator("main li button").first().click();
  const box = editor.locator("main li").getByRole("textbox").first();
  await box.fill(`${await box.inputValue()} (neu)`);
  await button(editor, "Ask for review").click();
  await button(editor, "Send for review").click();
  await expect(editor.locator("main li").first()).toContainText(/Draft.*\(neu\)/);
  expect(await api("GET", "/reviews?filter=undecided")).toHaveLength(2);

  await visit(page, form);
  await choose(page, "More actions", "Take offline everywhere");
  await button(page.getByRole("dialog"), /Take offline/).click();
  await field(dialog(page, "Go on without approval?"), "What is the emergency?").fill("Recalled by the publisher");
  await button(page, "Skip the approval").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(api("GET", `/books/${id}`)).rejects.toThrow("404");
  await visit(editor, "/admin/publishing/activity");
  await expect(editor.getByText("Approval skipped: Recalled by the publisher")).toBeVisible();
});
