import { expect, test } from "@playwright/test";
import { startChat, translating } from "../test/support/translators";
import { expectAccessible } from "./support/accessible";
import { watchForProblems } from "./support/fixtures";
import { apiOf, createSite } from "./support/site";
import { button, createFirstAdmin, dialog, field, inDays, join, submit, visit } from "./support/steps";

const japanese = (text) => text.replace(/^Book (\d+)$/, "第$1巻").replace(/^The story of (\d+)\.$/, "$1の物語。");

let chat, site;
test.beforeAll(async () => {
  test.setTimeout(300_000);
  chat = await startChat(japanese);
  site = await createSite({ demo: false, variables: chat.variables });
});
test.afterAll(() => Promise.all([site.remove(), chat.close()]));

test("an event of 20 books goes from untranslated to reviewed in Japanese", async ({ browser }) => {
  const [admin, page] = [await browser.newPage({ baseURL: site.url }), await browser.newPage({ baseURL: site.url })];
  const problems = await watchForProblems(page);
  const api = await apiOf(site);
  await createFirstAdmin(admin, site);
  const event = await api("POST", "/events", {
    name: "Spring list",
    scheduledStartAt: inDays(3),
    scheduledEndAt: inDays(9),
  });
  for (let n = 1; n <= 20; n++)
    await api("POST", "/books", {
      title: `Book ${n}`,
      synopsis: `The story of ${n}.`,
      eventId: event.id,
      publishReady: true,
    });
  const atLaunch = async () =>
    (await api("GET", `/books?locale=ja-JP&limit=20&at=${inDays(4)}`)).sort((a, b) => a.id - b.id);
  await join(page, site, "yuki", "--role", "editor");

  // The engine invents a code in one text.
  chat.answer = translating((text) => (text === "Book 7" ? "第7巻<x1/>" : japanese(text)));
  await visit(page, `/admin/publishing/events/${event.id}`);
  await button(page, "Translate what is missing…").click();
  const run = dialog(page, "Translate what is missing");
  await field(run, "Into").selectOption("ja-JP");
  await expect(run).toContainText("40 texts to translate.");
  await expect(run).toContainText("Characters to send to the engine: 442");
  await expectAccessible(page);
  expect(chat.requests).toEqual([]);
  await button(run, "Translate").click();
  await expect(run.getByRole("status")).toHaveText("Finished", { timeout: 45_000 });
  await expect(run).toContainText("39 of 40 translated");
  await run.getByText("1 text needs a person").click();
  await expect(run.getByRole("listitem")).toContainText(/Book 7.*Title.*<x1\/>/);
  expect((await atLaunch()).map(({ locale }) => locale)).toEqual(Array(20).fill("en-US"));

  chat.reset();
  await visit(page, `/admin/translations/queue?locale=ja-JP&event=${event.id}&state=missing`);
  await button(page, "Suggest").click();
  await button(page, "Use").click();
  await expect(page.getByRole("textbox")).toHaveValue("第7巻");
  await button(page, "Save and go on").click();
  await expect(page.getByText("0 texts left")).toBeVisible();

  await visit(page, "/admin/translations");
  const coverage = page
    .getByRole("region", { name: /Japanese/ })
    .getByRole("listitem")
    .filter({ hasText: "Books" });
  await expect(coverage).toContainText("Machine-translated 20");
  await visit(page, "/admin/translations/machine");
  await submit(page, button(page, "Send to review"));
  await expectAccessible(page);

  await visit(admin, await page.getByRole("link", { name: "Open the review" }).getAttribute("href"));
  await button(admin, "Approve and publish").click();
  await submit(admin, button(dialog(admin, "Approve and publish?"), "Approve"));
  await expect(dialog(admin, "Approve and publish?")).toBeHidden();
  expect((await atLaunch()).map(({ title, synopsis }) => `${title} ${synopsis}`)).toEqual(
    Array.from({ length: 20 }, (_, n) => `第${n + 1}巻 ${n + 1}の物語。`),
  );
  await visit(page, "/admin/translations");
  await expect(coverage).toContainText("20 of 20 translated");
  expect(problems).toEqual([]);
});
