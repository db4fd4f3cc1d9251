import { expect, test } from "./support/fixtures";
import { button, choose, dialog, enterTime, field, inDays, save, visit } from "./support/steps";

test("an editor builds a campaign from a list, prices it in a grid, and clears its preflight", async ({
  page,
  api,
}) => {
  const ids = [];
  for (const title of ["Gridded one", "Gridded two"])
    ids.push((await api("POST", "/books", { title, price: "20", publishReady: true })).id);
  await api("POST", `/books/${ids[0]}/versions`, {
    version: "Default",
    locale: "de-DE",
    price: "30",
    publishReady: true,
  });

  await visit(page, "/admin/books?q=gridded");
  await field(page, "Select all on this page").check();
  await button(page, "Add to event").click();
  await button(page, "New event").click();
  await field(dialog(page, "New event"), "Name").fill("Far sale");
  await enterTime(page, "Start", "2090-11-24", "9");
  await enterTime(page, "End", "2090-11-27", "9");
  await button(page, "Create event").click();
  await expect(page.getByRole("radio", { name: "Far sale" })).toBeChecked();
  await button(page, "Add").click();
  const preflight = page.getByRole("region", { name: "Preflight" });
  await expect(preflight.getByRole("listitem")).toHaveCount(2);

  await page.getByRole("link", { name: "Edit in a grid" }).click();
  await button(page, "Fill…").click();
  await field(page, "Percent").fill("75");
  await button(page, "Fill").click();
  await field(page, "Gridded one, en-US").press("Enter");
  await page.keyboard.type("free");
  await button(page, "Save 3 changes").click();
  await expect(field(page, "Gridded two, en-US")).toHaveAccessibleDescription(/must be a number/);
  await field(page, "Gridded two, en-US").fill("9.99");
  await save(page, "Save 3 changes");

  await page.getByRole("link", { name: "Far sale" }).click();
  await button(page, "Make all ready").click();
  await save(page, "Mark ready");
  await expect(preflight).toContainText("All clear");
  const prices = async (at) => (await api("GET", `/books?q=gridded&locale=de-CH&at=${at}`)).map(({ price }) => price);
  expect(await prices("2090-11-24T08:00:00Z")).toEqual(["22.50", "9.99"]);

  await button(page, "Move or rename").click();
  await field(page, "Start").fill("2090-11-25");
  await save(page, "Save event");
  expect(await prices("2090-11-24T08:00:00Z")).toEqual(["30.00", "20.00"]);

  await visit(page, "/admin/publishing/calendar?month=2090-11");
  await expect(page.getByRole("link", { name: "Far sale" })).toHaveCount(2);
  await page.getByRole("link", { name: /Nov 25, 2090\s*2 changed/ }).click();
  await expect(dialog(page, "Nov 25, 2090").getByRole("listitem").first()).toContainText(
    "“Far sale” replaces “Default”",
  );

  await visit(page, "/admin/publishing/changes?from=2090-11-01T00:00:00Z");
  await expect(page.getByRole("list", { name: "Differences" }).locator("ins")).toHaveText(["15.00", "9.99"]);
});

test("a finding leads to its fix", async ({ page, api }) => {
  const event = await api("POST", "/events", {
    name: "English only",
    scheduledStartAt: inDays(400),
    scheduledEndAt: inDays(401),
  });
  const { id } = await api("POST", "/books", { title: "Half planned", publishReady: true });
  await api("POST", `/books/${id}/versions`, { version: "Default", locale: "de-DE", publishReady: true });
  await api("POST", `/books/${id}/versions`, { version: "Sale", eventId: event.id, publishReady: true });

  await visit(page, `/admin/publishing/events/${event.id}`);
  await expect(page.getByText("“Sale” will not reach these markets")).toBeVisible();
  await page.getByRole("link", { name: "Localize into de-DE" }).click();
  await button(page, "Localize").click();
  await expect(field(page, "Title")).toBeEditable();
  await page.getByRole("switch", { name: "Ready" }).check();
  await save(page, /^Schedule for/);
  await visit(page, `/admin/publishing/events/${event.id}`);
  await expect(page.getByText("All clear")).toBeVisible();
});

test("an event is ended, duplicated for next year, and deleted once its rows' fate is chosen", async ({
  page,
  api,
}) => {
  const event = await api("POST", "/events", {
    name: "Yearly 2026",
    scheduledStartAt: inDays(-1),
    scheduledEndAt: inDays(1),
  });
  const { id } = await api("POST", "/books", { title: "Yearly book", eventId: event.id, publishReady: true });
  await visit(page, `/admin/publishing/events/${event.id}`);
  await choose(page, "More actions", "End now");
  await save(page, "End now");
  await expect(page.getByText("Ended", { exact: true })).toBeVisible();
  await expect(api("GET", `/books/${id}`)).rejects.toThrow("404");

  await choose(page, "More actions", "Duplicate for next year");
  const sameDate = await field(page, "Start").inputValue();
  await page.getByLabel("Keep the weekdays").check();
  await expect(field(page, "Start")).not.toHaveValue(sameDate);
  await button(page, "Duplicate").click();
  await expect(page.locator("h1")).toHaveText("Yearly 2027");

  await choose(page, "More actions", "Delete");
  await expect(button(page, "Delete event")).toBeDisabled();
  await page.getByLabel("They keep its dates").check();
  await button(page, "Delete event").click();
  await expect(page.locator("h1")).toHaveText("Events");
  expect(await api("GET", `/books/${id}/versions/Yearly 2027`)).toMatchObject({
    eventId: null,
    scheduledStartAt: expect.any(String),
  });
});
