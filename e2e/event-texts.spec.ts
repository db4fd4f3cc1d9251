import { expect, test } from "./support/fixtures";
import { button, dialog, enterTime, field, save, visit } from "./support/steps";

const editor = (page) => dialog(page, "Edit text");
const banner = (page) => page.getByRole("complementary", { name: "Preview" });

/** 25 December, from midnight to midnight in each market. */
const christmas = (api, year) =>
  api("POST", "/events", {
    name: `Christmas ${year}`,
    localTime: true,
    scheduledStartAt: `${year}-12-24T23:00:00Z`,
    scheduledEndAt: `${year}-12-25T23:00:00Z`,
  });

async function travel(page, path, date, time) {
  await visit(page, path);
  await button(page, /^Choose a date and time/).click();
  await enterTime(page, "Date and time", date, time);
  await save(page, "Show the site");
  await expect(banner(page)).toBeVisible();
}

test("a message edited while previewing 25 December does not go live at once", async ({ page, visitor, api }) => {
  const { id } = await christmas(api, 2071);
  await visitor.goto("/de-DE");
  const everyday = await visitor.locator("h1").textContent();
  await travel(page, "/de-DE", "2071-12-25", "10:00");
  await button(page, "Edit text").click();
  await page.locator("h1[data-almanac-text]").click();
  await expect(field(editor(page), "Applies to")).toHaveValue(String(id));
  await field(editor(page), "Applies to").selectOption("Every day");
  await expect(editor(page)).toContainText("German (Germany): visitors see it at once.");
  await field(editor(page), "Applies to").selectOption(String(id));
  await expect(editor(page)).toContainText(
    "see it from Fri, Dec 25, 2071, 00:00 GMT+1 to Sat, Dec 26, 2071, 00:00 GMT+1",
  );
  await editor(page).getByRole("textbox").fill("Frohe Weihnachten");
  await save(page, "Save");
  await expect(page.locator("h1")).toHaveText("Frohe Weihnachten");
  await visitor.reload();
  await expect(visitor.locator("h1")).toHaveText(everyday);

  // A link's holder gets it too, and in a client component.
  await api("PUT", "/messages/de-DE/delivery.open", { value: "Lieferung zum Fest", eventId: id, publishReady: true });
  const book = await api("POST", "/books", { title: "A carol", publishReady: true });
  await visit(page, `/de-DE/books/${book.id}`);
  await button(page, "Share").click();
  await field(page, "Who or what it is for").fill("The elves");
  await button(page, "Create link").click();
  await visitor.goto(await field(page, "Link").inputValue());
  await expect(button(visitor, "Lieferung zum Fest")).toBeVisible();
  await visit(page, "/admin/publishing/previews");
  await button(page.getByRole("listitem").filter({ hasText: "The elves" }), "Revoke…").click();
  await save(page, "Revoke");
  await api("DELETE", `/books/${book.id}`);
  await api("DELETE", `/events/${id}?rows=offline`);
});

test("a field edited during a preview joins the event, on the market's clock", async ({ page, api }) => {
  const event = await christmas(api, 2072);
  const { id } = await api("POST", "/books", { title: "Snowed in", synopsis: "A long night.", publishReady: true });
  await travel(page, `/ja-JP/books/${id}`, "2072-12-25", "00:00");
  await expect(banner(page)).toContainText("December 25, 2072 at 00:00:00 GMT+9 (Asia/Tokyo)");
  await button(page, "Edit text").click();
  await page.locator("h1 [data-almanac-text]").click();
  await expect(editor(page)).toContainText("comes from “Default” in English (United States).");
  await expect(editor(page)).toContainText("Japanese (Japan): visitors see it from Sun, Dec 25, 2072, 00:00 GMT+9");
  await field(editor(page), "Title").fill("雪ごもり");
  await save(page, "Publish");
  await expect(page.locator("h1 [lang=ja-JP]")).toHaveText("雪ごもり");
  await expect(page.locator("p[lang=en-US]")).toHaveText("A long night.");
  expect((await api("GET", `/books/${id}?locale=ja-JP`)).title).toBe("Snowed in");
  expect(await api("GET", `/events/${event.id}/records/books`)).toMatchObject([
    { rows: [{ locale: "ja-JP", ownFields: ["title"] }] },
  ]);
  await api("DELETE", `/books/${id}`);
  await api("DELETE", `/events/${event.id}`);
});

test("Japanese shoppers read the end of the price's sale on their own clock", async ({ visitor, api }) => {
  const { id } = await api("POST", "/books", { title: "Midnight", price: "20", currency: "USD", publishReady: true });
  const offers = [
    ["Long sale", "2020", "2073-12-25", { price: "10", regularPrice: "20" }],
    ["Film", "2021", "2073-06-01", { title: "Midnight, the film" }],
  ];
  const events = [];
  for (const [name, start, end, values] of offers) {
    const window = { scheduledStartAt: `${start}-01-01T00:00:00Z`, scheduledEndAt: `${end}T23:00:00Z` };
    const { id: eventId } = await api("POST", "/events", { name, localTime: true, ...window });
    await api("POST", `/books/${id}/versions`, {
      version: name,
      eventId,
      ownFields: [],
      publishReady: true,
      ...values,
    });
    events.push(eventId);
  }
  await visitor.goto(`/ja-JP/books/${id}`);
  await expect(visitor.locator("h1")).toHaveText("Midnight, the film");
  await expect(visitor.getByRole("main")).toContainText("12月26日 0:00 JST");

  // The same where that sale is the only one.
  await api("DELETE", `/events/${events[1]}?rows=offline`);
  await visitor.goto(`/en-US/books/${id}`);
  await expect(visitor.getByRole("main")).toContainText(/December 26 at 12:00\sAM EST/);
  await api("DELETE", `/books/${id}`);
  await api("DELETE", `/events/${events[0]}`);
});

test("an event's text is written in the workbench, and reaches cached pages with the event", async ({
  page,
  visitor,
  api,
}) => {
  const { id } = await christmas(api, 2074);
  await visit(page, `/admin/publishing/events/${id}`);
  await page.getByRole("link", { name: "Add a text" }).click();
  await expect(page.getByText("Choose a message to write its text for “Christmas 2074”.")).toBeVisible();
  await button(page, /^home.title/).click();
  await page.getByLabel("Ready", { exact: true }).uncheck();
  await page.getByRole("textbox").fill("Merry reading");
  await save(page, "Save");
  await expect(button(page, /^home.title.*Christmas 2074 Not ready Merry reading/)).toBeVisible();

  await visit(page, `/admin/publishing/events/${id}`);
  const card = page.getByRole("region", { name: "Messages" });
  await expect(card).toContainText("Merry readingNot ready");
  await expect(page.getByRole("region", { name: "Preflight" })).toContainText("Not ready1 message");
  await button(page, "Make all ready").first().click();
  await save(page, "Mark ready");
  await expect(card.getByRole("listitem")).toHaveText(/Merry reading$/);

  const isShown = async () => (await (await visitor.request.get("/en-US")).text()).includes("Merry reading");
  expect(await isShown()).toBe(false);
  const scheduledEndAt = new Date(Date.now() + 50_000);
  await api("PATCH", `/events/${id}`, { localTime: false, scheduledStartAt: null, scheduledEndAt });
  const during = await visitor.request.get("/en-US");
  expect(await during.text()).toContain("Merry reading");
  expect(Number(/s-maxage=(\d+)/.exec(during.headers()["cache-control"])[1])).toBeLessThanOrEqual(50);
  await api("POST", `/events/${id}/end`);
  expect(await isShown()).toBe(false);
  await api("DELETE", `/events/${id}?rows=offline`);
});
