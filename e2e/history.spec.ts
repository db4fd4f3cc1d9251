import { expect, test } from "./support/fixtures";
import { button, choose, field, inDays, save, visit } from "./support/steps";

test("a fix is carried to the coming version, and the two are compared", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Teh Raven", price: "10", publishReady: true });
  await api("POST", `/books/${id}/versions`, {
    version: "Black Friday",
    price: "5",
    publishReady: true,
    scheduledStartAt: inDays(300),
  });
  await visit(page, `/admin/books/${id}`);
  await field(page, "Title").fill("The Raven");
  await save(page, "Publish now");
  await expect(page.getByRole("checkbox", { name: "Black Friday" })).toBeChecked();
  await save(page, "Apply to the chosen versions");
  expect(await api("GET", `/books/${id}?at=${inDays(301)}`)).toMatchObject({ title: "The Raven", price: "5.00" });

  await button(page, "Manage versions").click();
  await page.getByRole("link", { name: "Compare" }).click();
  await field(page, "Only differences").check();
  await expect(page.getByRole("rowheader")).toHaveText(["Price", "Start"]);
  await expect(page.getByRole("row", { name: "Price" }).getByRole("cell")).toHaveText(["5.00", "10.00"]);
});

test("history shows who changed which words, and restores them without publishing", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "The old title", publishReady: true });
  await api("PATCH", `/books/${id}/versions/Default`, { title: "The new title", publishReady: false });
  await visit(page, `/admin/books/${id}`);
  await choose(page, "More actions", "History");
  const second = page.getByRole("article", { name: "Revision 2" });
  await expect(second).toContainText("Test script");
  await expect(second.locator("del").first()).toHaveText("old");

  await button(page, "Restore…").click();
  await save(page, "Restore");
  await expect(page.getByRole("article", { name: "Revision 3" })).toContainText("Earlier revision restored");
  expect(await api("GET", `/books/${id}/versions/Default`)).toMatchObject({
    title: "The old title",
    status: "not-ready",
  });
  await visit(page, "/admin/publishing/activity");
  await expect(page.getByRole("main").getByRole("listitem").first()).toContainText(
    /The old title.*Earlier revision restored.*Test admin/,
  );
});

test("a record is duplicated, and goes through the trash", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Twin", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await choose(page, "More actions", "Duplicate record");
  await button(page, "Duplicate").click();
  await expect(page.getByRole("switch", { name: "Ready" })).not.toBeChecked();

  const line = page.getByRole("main").getByRole("listitem").filter({ hasText: "Twin" });
  for (const [verb, live] of [
    ["Restore", 1],
    ["Delete for good", 0],
  ]) {
    await api("DELETE", `/books/${id}`);
    await visit(page, "/admin/publishing/trash");
    await button(line, `${verb}…`).click();
    await save(page, verb);
    await expect(line).toBeHidden();
    expect(await api("GET", "/books?q=twin")).toHaveLength(live);
  }
});
