import { expect, test } from "./support/fixtures";
import { button, choose, field, save, visit } from "./support/steps";

test("a banner has no readiness, so its duplicate and its restored self wait as drafts", async ({ page, api }) => {
  const live = async () => (await api("GET", "/banners?q=Patient")).map(({ headline }) => headline).sort();
  const { id } = await api("POST", "/banners", { headline: "Patient" });
  await visit(page, `/admin/banners/${id}`);
  await choose(page, "More actions", "Duplicate record");
  await button(page, "Duplicate").click();
  await expect(page.getByText("Visitors do not see it until you publish its draft.")).toBeVisible();
  await expect(page.getByRole("main").getByText("Not ready").first()).toBeVisible();
  expect(await live()).toEqual(["Patient"]);
  await field(page, "Headline").fill("Patient copy");
  await save(page, "Publish now");
  expect(await live()).toEqual(["Patient", "Patient copy"]);

  await api("DELETE", `/banners/${id}`);
  await visit(page, "/admin/publishing/trash");
  await button(page.getByRole("main").getByRole("listitem").filter({ hasText: "Patient" }), "Restore…").click();
  await page.getByRole("checkbox", { name: "Hold it back until its draft is published" }).check();
  await save(page, "Restore");
  expect(await live()).toEqual(["Patient copy"]);
  await api("POST", `/banners/${id}/versions/Default/draft/publish`);
  expect(await live()).toEqual(["Patient", "Patient copy"]);
  for (const banner of await api("GET", "/banners?q=Patient")) await api("DELETE", `/banners/${banner.id}`);
});
