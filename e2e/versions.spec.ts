import { expect, test } from "./support/fixtures";
import { button, choose, dialog, enterInstant, field, inDays, save, visit } from "./support/steps";

const entry = (page, name) => dialog(page, "Versions of").getByRole("listitem", { name, exact: true });

test("the panel opens from the list and says why each version is not live", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Many versions", publishReady: true });
  const add = (version, values) => api("POST", `/books/${id}/versions`, { version, publishReady: true, ...values });
  await add("Over", { scheduledStartAt: inDays(-9), scheduledEndAt: inDays(-5) });
  await add("Running", { scheduledStartAt: inDays(-1), scheduledEndAt: inDays(1) });
  await add("Next", { scheduledStartAt: inDays(5) });
  await add("Idea", { publishReady: false });

  await visit(page, "/admin/books?q=many+versions");
  await button(page, /^Versions of Many versions/).click();
  await expect(entry(page, "Default")).toContainText(/Superseded.*“Running” is shown instead, because it starts later/);
  await expect(entry(page, "Over")).toContainText(/Expired.*It ended on/);
  await expect(entry(page, "Running")).toContainText(
    /Live.*Visitors see it until .*After that, visitors see “Default”/,
  );
  await expect(entry(page, "Next")).toContainText(/Scheduled.*It goes live on/);
  await expect(entry(page, "Idea")).toContainText(/Not ready.*It is not marked ready/);
  await page.keyboard.press("Escape");
  await expect(page).not.toHaveURL(/versions=/);
});

test("a new version is in all locales, is scheduled in all at once, and survives a fix to the live one", async ({
  page,
  api,
}) => {
  const { id } = await api("POST", "/books", { title: "Freiday", publishReady: true });
  await api("POST", `/books/${id}/versions`, {
    version: "Default",
    locale: "de-DE",
    title: "Freitag",
    publishReady: true,
  });
  await visit(page, `/admin/books/${id}`);
  await button(page, "Manage versions").click();
  await button(page, "New version").click();
  const name = field(dialog(page, "New version"), "Name");
  await name.fill("Default");
  await button(page, "Create version").click();
  await expect(name).toHaveAccessibleDescription('This record already has a version "Default".');
  await name.fill("50% off / Friday?");
  await button(page, "Create version").click();

  await expect(page.getByRole("switch", { name: "Ready" })).not.toBeChecked();
  await page.getByRole("switch", { name: "Ready" }).check();
  await field(page, "Title").fill("Black Friday");
  await enterInstant(page, "Start", inDays(3));
  await save(page, /^Schedule for/);

  await page.getByRole("region", { name: "Versions", exact: true }).getByRole("link", { name: "Default" }).click();
  await expect(field(page, "Title")).toHaveValue("Freiday");
  await field(page, "Title").fill("Friday");
  await save(page, "Publish now");
  expect((await api("GET", `/books/${id}`)).title).toBe("Friday");
  expect((await api("GET", `/books/${id}?at=${inDays(4)}`)).title).toBe("Black Friday");
  expect(await api("GET", `/books/${id}?locale=de-DE&at=${inDays(4)}`)).toMatchObject({
    version: "50% off / Friday?",
    title: "Freitag",
  });
});

test("the open version is renamed, and deleting the live one warns and names its successor", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Renamed", publishReady: true });
  await api("POST", `/books/${id}/versions`, { version: "Sail", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  await button(page, "Manage versions").click();
  await choose(page, "Actions for Sail", "Rename");
  await field(dialog(page, "Rename"), "Name").fill("Sale");
  await button(page, "Rename").click();
  await expect(page).toHaveURL(/version=Sale/);

  await choose(page, "Actions for Sale", "Delete");
  await expect(dialog(page, "Delete")).toContainText("visitors will see “Default” at once");
  await button(page, "Delete the live version").click();
  await expect(page).toHaveURL(/version=Default/);
  expect((await api("GET", `/books/${id}`)).version).toBe("Default");
});
