import { expect, test } from "@playwright/test";
import { apiOf, createSite } from "./support/site";

let site;
test.beforeAll(async () => (site = await createSite({ demo: false })));
test.afterAll(() => site.remove());

test("a server that was down across both ends of a window is right the moment it returns", async ({ request }) => {
  const api = await apiOf(site);
  const { id } = await api("POST", "/books", { title: "Usual", publishReady: true });
  const other = await api("POST", "/books", { title: "Launched" });
  const page = async (book) => (await request.get(`${site.url}/en-US/books/${book}`)).text();
  expect(await page(id)).toContain("Usual");

  const [start, end] = [new Date(Date.now() + 4000), new Date(Date.now() + 4500)];
  await api("POST", `/books/${id}/versions`, {
    version: "Missed",
    title: "Missed sale",
    publishReady: true,
    scheduledStartAt: start,
    scheduledEndAt: end,
  });
  await api("PATCH", `/books/${other.id}/versions/Default`, { publishReady: true, scheduledStartAt: start });
  await site.stop();
  expect(Date.now()).toBeLessThan(start.getTime());
  await expect.poll(Date.now).toBeGreaterThan(end.getTime());

  await site.start();
  expect(await page(id)).not.toContain("Missed sale");
  expect((await api("GET", "/books")).map(({ title }) => title)).toEqual(["Usual", "Launched"]);
});
