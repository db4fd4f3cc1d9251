import { expectAccessible } from "./support/accessible";
import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, join, save, visit } from "./support/steps";

const kept = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("almanac.typing")));
const offer = (page) => page.getByRole("status").filter({ has: button(page, "Restore edits") });

test("two people see each other, and talk about a block", async ({ page, visitor, site, api }) => {
  const blocks = [
    { id: "hero", type: "hero", heading: "Gifts" },
    { id: "intro", type: "text", body: "<p>Hello</p>" },
  ];
  const { id } = await api("POST", "/pages", { title: "Talked about", blocks });
  await join(visitor, site, "Wilma", "--role", "viewer");
  await visit(page, `/admin/pages/${id}`);
  const panel = dialog(page, "Comments");
  await page.getByRole("textbox", { name: "Heading" }).focus();
  await page.keyboard.press("Control+Alt+m");
  await expect(field(panel, "New comment")).toBeFocused();
  await page.keyboard.type("Too short, @wil");
  await expect(panel.getByRole("listbox").getByRole("option")).toHaveText([/Wilma/]);
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(field(panel, "New comment")).toHaveValue("Too short, @Wilma ");
  await page.keyboard.press("Control+Enter");
  await expect(panel.getByRole("article")).toContainText("Hero › Heading");
  await page.keyboard.press("Escape");
  await expect(panel).toBeHidden();
  await expect(page.getByRole("textbox", { name: "Heading" })).toBeFocused();
  await choose(page, "Actions for 1. Hero", "Move down");
  await expect(button(page, "1 open thread on 2. Hero")).toBeVisible();

  const [thread] = await api("GET", `/pages/${id}/threads`);
  expect(thread.comments[0].mentions).toMatchObject([{ name: "Wilma" }]);
  const read = visitor.waitForResponse(/comments\/read/);
  await visit(visitor, "/admin");
  await visitor.getByRole("region", { name: "Waiting for you" }).getByRole("link", { name: "Talked about" }).click();
  await read;
  await expect(visitor.getByRole("article")).toBeFocused();
  await expect(button(visitor, "Comments, 1 open")).toBeVisible();
  await expect(button(visitor, /Also here: Test admin/)).toContainText("Test admin is editing");
  await button(visitor, "Reply…").click();
  await field(visitor, "Your reply").fill("Agred.");
  await button(visitor, "Reply").click();
  await choose(visitor, "Actions for your comment", "Edit");
  await field(visitor, "Your comment").fill("Agreed.");
  await button(visitor, "Save comment").click();
  await expect(visitor.getByRole("article")).toContainText(/edited.*Agreed\./);
  await button(visitor, /Also here/).click();
  await expect(dialog(visitor, "Who else has this open")).toContainText("Editing · Default · English");
  await expectAccessible(visitor);

  await choose(page, "Actions for 2. Hero", "Remove");
  await save(page, "Save");
  await button(page, "Comments, 1 open").click();
  await expect(panel.getByRole("article")).toContainText(/removed since.*Gifts.*Agreed\./);
  await button(panel, "Resolve").click();
  await button(panel, "Resolved 1").click();
  await choose(page, "Actions for your comment", "Delete");
  await button(page, "Delete comment").click();
  await expect(panel.getByRole("article")).toContainText(/This comment was deleted.*Resolved by Test admin/);
  await button(panel, "Reopen").click();
  await expect(button(page, "Comments, 1 open")).toBeVisible();
});

test("edits outlast their tab, and meet a change as a conflict", async ({ page, context, api }) => {
  const blocks = [{ id: "intro", type: "text", body: "<p>Hello</p>" }];
  const { id } = await api("POST", "/pages", { title: "Old", blocks });
  const other = await context.newPage();
  await visit(other, `/admin/pages/${id}`);
  await other.getByRole("textbox", { name: "Title", exact: true }).first().fill("Mine");
  await other.locator("[data-block] [contenteditable]").fill("Typed and nearly lost");
  await expect.poll(() => other.evaluate(() => Object.values(localStorage).join())).toContain("nearly lost");
  await api("PATCH", `/pages/${id}/versions/Default`, { title: "Theirs" });

  await visit(page, `/admin/pages/${id}`);
  await expect(offer(page)).toBeHidden();
  await other.close();
  await expect(offer(page)).toContainText(/Title and .*typed on.*Saved differently since: Title\./);
  await expectAccessible(page);
  await button(page, "Restore edits").click();
  await expect(page.getByRole("alert").filter({ has: button(page, "Use theirs") })).toContainText("Theirs");
  await save(page, "Save");
  expect(await api("GET", `/pages/${id}/versions/Default`)).toMatchObject({
    title: "Mine",
    blocks: [{ id: "intro", body: "<p>Typed and nearly lost</p>" }],
  });
  await expect.poll(() => kept(page)).toEqual([]);
});

test("a new record's edits are their typist's, until they are given up", async ({ visitor: page, site }) => {
  const questions = [];
  page.on("dialog", (question) => (questions.push(question.message()), question.accept()));
  const begin = async (name) => {
    await visit(page, "/admin/authors/new");
    await field(page, "Name").fill(name);
  };
  await join(page, site, "Noor", "--role", "editor");
  await begin("Noor’s author");
  await page.context().clearCookies();
  await join(page, site, "Olaf", "--role", "editor");
  await begin("Unwanted");
  await expect(offer(page)).toBeHidden();
  await page.getByRole("link", { name: "Books", exact: true }).click();
  await expect(page.locator("h1")).toHaveText("Books");
  expect(await kept(page)).toHaveLength(1);

  await begin("First try");
  await begin("Second try");
  await expect(offer(page)).toContainText("You began “First try”");
  await button(page, "Restore edits").click();
  await expect(field(page, "Name")).toHaveValue("First try");
  await expect(offer(page)).toContainText("You began “Second try”");

  await page.evaluate(() => {
    for (let size = 2 ** 22, n = 0; size >= 1; n++) {
      try {
        localStorage.setItem(`filler ${n}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await field(page, "Name").fill("More than there is room for. ".repeat(5));
  await expect(page.getByText("storage is full or blocked")).toBeVisible();
  await choose(page, "Account", "Sign out");
  await expect(button(page, "Sign in")).toBeVisible();
  expect(questions).toContainEqual(expect.stringContaining("Sign out and lose it?"));
  expect(await kept(page)).toHaveLength(1);
});
