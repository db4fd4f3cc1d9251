import { expect, test } from "./support/fixtures";
import { button, enterTime, field, save, visit } from "./support/steps";

async function openBook(page, api, values = {}) {
  const { id } = await api("POST", "/books", { title: "On time", publishReady: true, ...values });
  await visit(page, `/admin/books/${id}`);
  return { id, stored: () => api("GET", `/books/${id}/versions/Default`) };
}

test("11:00 chosen in Amsterdam is live at exactly that instant, with the text typed just before", async ({
  page,
  api,
}) => {
  const { id } = await openBook(page, api);
  await expect(field(page, "Time zone")).toHaveValue("Europe/Berlin");
  await field(page, "Time zone").selectOption("Europe/Amsterdam");
  await enterTime(page, "Start", "2097-07-01", "11:00");
  await field(page, "Synopsis").fill("Typed last.");
  await save(page, "Schedule for Mon, Jul 1, 2097, 11:00 GMT+2");
  await expect(api("GET", `/books/${id}?at=2097-07-01T08:59:59.999Z`)).rejects.toThrow("404");
  expect((await api("GET", `/books/${id}?at=2097-07-01T09:00:00Z`)).synopsis).toBe("Typed last.");
});

test("21 March in Caracas stays 21 March, and so does a date without a time", async ({ page, visitor, api }) => {
  const { id, stored } = await openBook(page, api);
  await field(page, "End").fill("2097-03-21");
  await field(page, "Release date").fill("2027-03-21");
  await field(page, "Time zone").selectOption("America/Caracas");
  await save(page, "Publish now");
  await expect(field(page, "End")).toHaveValue("2097-03-21");
  expect(await stored()).toMatchObject({ scheduledEndAt: "2097-03-21T04:00:00.000Z", releaseDate: "2027-03-21" });

  await field(page, "Time zone").selectOption("Asia/Tokyo");
  await expect(field(page, "End, time")).toHaveValue("13:00");
  await expect(field(page, "Release date")).toHaveValue("2027-03-21");
  await visitor.goto(`/en-US/books/${id}`);
  await expect(visitor.getByText("March 21, 2027")).toBeVisible();
});

test("02:30 is refused when the clocks go forward, and chosen when they go back", async ({ page, api }) => {
  const { stored } = await openBook(page, api);
  await enterTime(page, "End", "2097-03-31", "02:30");
  await button(page, "Publish now").click();
  await expect(field(page, "End")).toHaveAccessibleDescription(
    /does not exist in Europe\/Berlin: the clocks go forward/,
  );

  await enterTime(page, "End", "2097-10-27", "02:30");
  await expect(field(page, "End")).toHaveAccessibleDescription(/happens twice/);
  await page.getByLabel("After the clocks go back (UTC+01:00)").check();
  await save(page, "Publish now");
  expect((await stored()).scheduledEndAt).toBe("2097-10-27T01:30:00.000Z");
});

test("a half-typed date and an end before the start are refused", async ({ page, api }) => {
  const { stored } = await openBook(page, api, { publishReady: false });
  await field(page, "Start").pressSequentially("11");
  await button(page, "Save").click();
  await expect(field(page, "Start")).toHaveAccessibleDescription("Enter a whole date.");

  await enterTime(page, "Start", "2097-05-02", "9");
  await enterTime(page, "End", "2097-05-01", "9");
  await expect(field(page, "End")).toHaveAccessibleDescription("The end must be after the start.");
  expect((await stored()).revision).toBe(1);
});

test("a row whose window has ended can be edited, and a start in the past saves with a note", async ({ page, api }) => {
  const { stored } = await openBook(page, api, { scheduledEndAt: "2020-01-01T00:00:00.123Z" });
  await field(page, "Title").fill("After the end");
  await save(page, "Save");
  expect(await stored()).toMatchObject({ title: "After the end", scheduledEndAt: "2020-01-01T00:00:00.123Z" });

  await button(page, "Clear End").click();
  await enterTime(page, "Start", "2021-01-01", "9:00");
  await expect(page.getByText("The start is in the past")).toBeVisible();
  await save(page, "Publish now");
  expect((await stored()).status).toBe("live");

  await page.getByRole("switch", { name: "Ready" }).uncheck();
  await save(page, "Take offline now");
  expect((await stored()).status).toBe("not-ready");
});
