import { expectAccessible } from "./support/accessible";
import { expect, test } from "./support/fixtures";
import { button, field, join, save, visit } from "./support/steps";

const overflowOf = (element) => [
  element.scrollWidth - element.clientWidth,
  element.scrollHeight - element.clientHeight,
];

test("the sidebar fits, and a screen that shares an entry is a tab and is in the palette", async ({ page }) => {
  await visit(page, "/admin");
  const sidebar = page.getByRole("navigation", { name: "Admin" });
  expect(await sidebar.evaluate(overflowOf)).toEqual([0, 0]);
  await sidebar.getByRole("link", { name: "Planning" }).click();
  await page.getByRole("navigation", { name: "Planning" }).getByRole("link", { name: "Preflight" }).click();
  await expect(page.locator("h1")).toHaveText("Preflight");
  await expect(sidebar.locator("[aria-current]")).toHaveText("Planning");
  await expect(page.getByRole("main").getByText("Europe/Berlin")).toHaveCount(1);
  await expectAccessible(page);

  await page.keyboard.press("Control+k");
  await field(page, "A page or a record").fill("webh");
  await page.getByRole("option", { name: "Webhooks" }).click();
  await expect(sidebar.locator("[aria-current]")).toHaveText("Access");
});

test("Publish now rests until something has changed, and a book has one cover", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "At rest", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await expect(button(page, "Publish now")).toBeDisabled();
  await expect(field(page, "Linked picture")).toBeHidden();
  await field(page, "Title").fill("Woken");
  await save(page, "Publish now");
  await expect(button(page, "Publish now")).toBeDisabled();
  await expect(button(page, "Publish now")).toBeFocused();
  expect((await api("GET", `/books/${id}`)).title).toBe("Woken");

  await visit(page, "/admin/books?q=moby");
  await expect(page.locator("tbody img")).toHaveJSProperty("naturalWidth", 320);
});

test("an event's prices fit a phone, and in Arabic all digits are of one system", async ({ visitor, site, api }) => {
  const { id } = (await api("GET", "/events")).find(({ name }) => name === "Reading Week");
  await join(visitor, site, "samira", "--role", "editor");
  await visit(visitor, "/admin/access/account");
  await field(visitor, "Language of the admin").selectOption("ar-SA");
  await expect(visitor.locator("[data-almanac-admin]")).toHaveAttribute("dir", "rtl");
  await visitor.setViewportSize({ width: 390, height: 800 });
  await visit(visitor, `/admin/publishing/events/${id}`);
  const prices = visitor.getByRole("table").last();
  await expect(prices).toContainText("JPY");
  expect((await prices.locator("..").evaluate(overflowOf))[0]).toBe(0);
  expect(await visitor.getByRole("main").innerText()).not.toMatch(/[٠-٩]/);
});
