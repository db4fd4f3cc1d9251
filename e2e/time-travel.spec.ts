import { expect, test } from "./support/fixtures";
import { button, enterTime, field, save, visit } from "./support/steps";

const banner = (page) => page.getByRole("complementary", { name: "Preview" });

/** A book that is different for a day in 2080 + n, with a draft on that version. */
async function plannedBook(api, n) {
  const { id } = await api("POST", "/books", { title: `Traveller ${n} today`, publishReady: true });
  const window = { scheduledStartAt: `208${n}-06-01T10:00:00Z`, scheduledEndAt: `208${n}-06-02T10:00:00Z` };
  await api("POST", `/books/${id}/versions`, {
    version: "Future",
    title: `Traveller ${n} planned`,
    publishReady: true,
    ...window,
  });
  await api("PATCH", `/books/${id}/versions/Future/draft`, { title: `Traveller ${n} drafted` });
  return `/en-US/books/${id}`;
}

async function travel(page, date, time, ...includes) {
  await button(page, /^Choose a date and time/).click();
  await enterTime(page, "Date and time", date, time);
  for (const label of includes) await page.getByLabel(label).check();
  await save(page, "Show the site");
}

test("an editor picks an instant, steps through the changes, and it holds while browsing", async ({
  page,
  visitor,
  api,
}) => {
  const path = await plannedBook(api, 1);
  await visit(page, path);
  await expect(banner(page)).toBeHidden();
  await travel(page, "2081-06-01", "05:59:59");
  await expect(banner(page)).toContainText("June 1, 2081 at 05:59:59 EDT (America/New_York)");
  await expect(page.locator("h1")).toHaveText("Traveller 1 today");
  for (const [step, title] of [
    ["Next change", "planned"],
    ["Next change", "today"],
    ["Previous change", "planned"],
  ]) {
    await save(page, step);
    await expect(page.locator("h1")).toHaveText(`Traveller 1 ${title}`);
  }

  await travel(page, "2081-06-01", "13:00", "Include drafts", "Include what is not ready");
  await page.getByRole("searchbox").fill("1 drafted");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("link", { name: "Traveller 1 drafted" })).toBeVisible();
  await expect(banner(page)).toContainText("with drafts");
  expect((await page.goto("/en-US/books/2")).status()).toBe(200);

  await visitor.goto(path);
  await expect(visitor.locator("h1")).toHaveText("Traveller 1 today");
  await visit(page, path);
  await button(page, "Back to the live site").click();
  await expect(banner(page)).toBeHidden();
  await expect(page.locator("h1")).toHaveText("Traveller 1 today");
});

test("a preview link shows one instant without an account, uncached and unindexed, until it is revoked", async ({
  page,
  visitor,
  api,
}) => {
  const path = await plannedBook(api, 2);
  await visit(page, path);
  await travel(page, "2082-06-01", "13:00");
  await button(page, "Share").click();
  await field(page, "Who or what it is for").fill("The agency");
  await button(page, "Create link").click();
  const link = await field(page, "Link").inputValue();

  const headers = (await visitor.goto(link)).headers();
  expect(headers["cache-control"]).toMatch(/private.*no-store/);
  expect(headers["x-robots-tag"]).toContain("noindex");
  await expect(visitor).toHaveURL(path);
  await expect(visitor.locator("h1")).toHaveText("Traveller 2 planned");
  await expect(banner(visitor)).toBeVisible();
  await expect(button(visitor, "Next change")).toBeHidden();
  expect((await (await visitor.request.get("/api/v1/books?q=traveller+2")).json()).data).toMatchObject([
    { title: "Traveller 2 today" },
  ]);

  await visit(page, "/admin/publishing/previews");
  await button(page, "Revoke…").click();
  await save(page, "Revoke");
  await visitor.getByRole("link", { name: "All books" }).click();
  await expect(banner(visitor)).toBeHidden();
  await visitor.goto(path);
  await expect(visitor.locator("h1")).toHaveText("Traveller 2 today");
  expect((await visitor.goto(link)).status()).toBe(410);
});

test("a visitor reaches no draft, revision or other instant by any parameter or cookie", async ({
  page,
  visitor,
  api,
  site,
}) => {
  const path = await plannedBook(api, 3);
  await visit(page, path);
  await travel(page, "2083-06-01", "13:00", "Include drafts");
  await expect(page.locator("h1")).toHaveText("Traveller 3 drafted");

  const travelling = (await page.context().cookies()).filter(({ name }) => name === "almanac.travel");
  expect(travelling).toHaveLength(1);
  await visitor.context().addCookies([...travelling, { name: "almanac.preview", value: "1-guessed", url: site.url }]);
  for (const query of [
    "",
    "?at=2083-06-01T11:00:00Z",
    "?includeDrafts=true&ignoreReady=true&version=Future&revision=1&draft=1",
  ]) {
    const text = await (await visitor.request.get(path + query)).text();
    expect(text).toContain("Traveller 3 today");
    expect(text).not.toMatch(/Traveller 3 (planned|drafted)/);
  }
});
