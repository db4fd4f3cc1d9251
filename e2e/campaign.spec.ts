import { expect, test } from "./support/fixtures";
import { button, choose, dialog, enterTime, field, inDays, save, visit } from "./support/steps";

const US = "English (United States)";

test("a sale in five markets takes at most ten clicks from the list, and its screen shows what each will get", async ({
  page,
  api,
}) => {
  const ids = [];
  for (const title of ["Clicked one", "Clicked two"])
    ids.push((await api("POST", "/books", { title, price: "22.99", currency: "USD", publishReady: true })).id);
  for (const [locale, price, currency] of [
    ["de-DE", "20", "EUR"],
    ["ja-JP", "1234", "JPY"],
  ])
    await api("POST", `/books/${ids[0]}/versions`, { version: "Default", locale, price, currency, publishReady: true });

  await visit(page, "/admin/books?q=clicked");
  await page.evaluate(() => {
    globalThis.clicks = 0;
    addEventListener("pointerdown", () => globalThis.clicks++, { capture: true });
  });
  // Reaching a field counts too.
  async function type(label, text) {
    await field(page, label).click({ position: { x: 8, y: 8 } });
    await field(page, label).fill(text);
  }
  await field(page, "Select all on this page").click();
  await button(page, "Plan a campaign").click();
  const market = (name) => dialog(page, "Plan a campaign").getByRole("row", { name });
  await expect(market(US).locator("del, ins")).toHaveText(["$22.99", "$17.99", "$22.99", "$17.99"]);
  await type("Name", "Quick sale");
  await type("Start", "2091-11-23");
  await type("End", "2091-11-27");
  await page.getByLabel("At this time on each market’s clock").click();
  await type("Percent off", "30");
  await page.getByRole("checkbox", { name: "German (Switzerland)" }).click();
  await expect(market("Japanese")).toContainText(/Nov 23, 2091, 00:00 to .*¥1,234¥864/);
  await expect(market("German (Switzerland)")).toContainText("€20.00Stays as it is");
  await button(page, "Schedule the campaign").click();

  await expect(page.getByRole("region", { name: "Preflight" })).toContainText("All clear");
  expect(await page.evaluate(() => globalThis.clicks)).toBe(9);
  await expect(field(page, "Clicked one, Japanese (Japan)")).toHaveValue("864");
  await expect(field(page, "Clicked one, Japanese (Japan)")).toHaveAccessibleDescription("Usual: ¥1,234");
  await expect(field(page, "Clicked one, German (Switzerland)")).toHaveAccessibleDescription("Left out");
  await expect(button(page, "Preview")).toBeVisible();
  const price = async (locale, at) => (await api("GET", `/books/${ids[0]}?locale=${locale}&at=${at}`)).price;
  const prices = (at) => Promise.all(["ja-JP", "de-DE", "de-CH", "en-US"].map((locale) => price(locale, at)));
  expect(await prices("2091-11-22T15:00:00Z")).toEqual(["864.00", "20.00", "20.00", "22.99"]);
  expect(await prices("2091-11-23T05:00:00Z")).toEqual(["864.00", "13.99", "20.00", "15.99"]);

  await button(page, "Move or rename").click();
  await field(page, "Name").fill("Renamed sale");
  await save(page, "Save event");
  await expect(page.locator("h1")).toHaveText("Renamed sale");
  expect(await prices("2091-11-22T15:00:00Z")).toEqual(["864.00", "20.00", "20.00", "22.99"]);
});

test("an editor adds books to an event, prices them in its table, and clears its preflight", async ({ page, api }) => {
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
  await expect(dialog(page, "New event")).toContainText("Japanese (Japan)Fri, Nov 24, 2090, 17:00 to");
  await button(page, "Create event").click();
  await expect(page.getByRole("radio", { name: "Far sale" })).toBeChecked();
  await button(page, "Add").click();
  const preflight = page.getByRole("region", { name: "Preflight" });
  await expect(preflight.getByRole("listitem")).toHaveText([/Not ready\s*2 records/]);
  expect((await api("GET", `/books/${ids[0]}/versions/Far sale`)).ownFields).toEqual([]);

  await button(page, "Change all…").click();
  await field(page, "Percent off").fill("25");
  await field(page, "Rounding").selectOption("exact");
  await button(page, "Apply the change").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(field(page, `Gridded one, ${US}`)).toHaveValue("15.00");
  await field(page, `Gridded one, ${US}`).press("Enter");
  await page.keyboard.type("free");
  await button(page, "Save 1 change").click();
  await expect(field(page, `Gridded two, ${US}`)).toHaveAccessibleDescription(/must be a number/);
  await field(page, `Gridded two, ${US}`).fill("9.99");
  await save(page, "Save 1 change");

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
  await page.getByRole("link", { name: /Nov 25, 2090\s*2 changes/ }).click();
  await expect(dialog(page, "Saturday, November 25, 2090").getByRole("listitem").first()).toContainText(
    "“Far sale” replaces “Default”",
  );

  await visit(page, "/admin/publishing/changes?from=2090-11-01T00:00:00Z");
  await expect(page.getByRole("list", { name: "Differences" }).locator("ins")).toHaveText([
    "15.00",
    "20.00",
    "9.99",
    "20.00",
  ]);
});

test("findings come worst first, and each is put right in one click", async ({ page, api }) => {
  const { id } = await api("POST", "/books", {
    title: "Drifting",
    price: "22.99",
    currency: "USD",
    publishReady: true,
  });
  const { event } = await api("POST", "/books/campaigns/sale", {
    ids: [id],
    args: { rounding: "exact" },
    event: { name: "Old sale", scheduledStartAt: inDays(400), scheduledEndAt: inDays(401) },
    publishReady: true,
  });
  await api("PATCH", `/books/${id}/versions/Default`, { price: "17" });
  const japanese = { title: "漂流", price: "1000", currency: "JPY", publishReady: true };
  await api("POST", `/books/${id}/versions`, { version: "Default", locale: "ja-JP", ...japanese });

  await visit(page, `/admin/publishing/events/${event.id}`);
  const preflight = page.getByRole("region", { name: "Preflight" });
  await expect(preflight.locator("strong")).toHaveText([
    "Visitors would get something wrong",
    "The usual value has changed since",
    "A market misses the change",
  ]);
  await expect(preflight).toContainText("“Old sale” gives $18.39, and the usual is $17.00.");
  await save(page, "Give it to them too");
  await button(page, "Work it out again").first().click();
  await expect(preflight).toContainText("All clear");
  await expect(field(page, `Drifting, ${US}`)).toHaveValue("13.60");
  expect(await api("GET", `/books/${id}?locale=ja-JP&at=${inDays(400.5)}`)).toMatchObject({
    title: "漂流",
    price: "800.00",
  });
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
