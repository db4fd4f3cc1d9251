import { randomBytes } from "node:crypto";
import { expect, test } from "@playwright/test";
import sharp from "sharp";
import { startS3 } from "../test/support/s3";
import { createSite } from "./support/site";
import { button, createFirstAdmin, visit } from "./support/steps";

let bucket, site;
test.beforeAll(async () => {
  bucket = await startS3();
  site = await createSite({ demo: false, variables: bucket.variables });
});
test.afterAll(() => site.remove().then(bucket.stop));

test("the running site keeps uploads in a bucket that insists on their length", async ({ page }) => {
  await createFirstAdmin(page, site);
  await visit(page, `${site.url}/admin/media`);
  const buffer = await sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  bucket.faults.push("reset");
  await page.locator("input[type=file]").setInputFiles({ name: "sea.png", mimeType: "image/png", buffer });
  await button(page, /^sea\.png/)
    .locator("img")
    .evaluate((image: HTMLImageElement) => image.decode());
  expect(bucket.stored.map((path) => path.split("/")[2])).toEqual(["originals", "renditions"]);

  // Large enough to go in parts.
  const film = Buffer.concat([Buffer.alloc(100), randomBytes(9_000_000)]);
  const posted = await page.request.post(`${site.url}/api/media?name=film`, {
    data: film,
    headers: { origin: site.url },
  });
  expect(posted.ok()).toBe(true);
  const { key } = (await posted.json()).data;
  bucket.faults.push("reset", "cut");
  expect((await (await page.request.get(`${site.url}/media/${key}/film`)).body()).equals(film)).toBe(true);
  expect(bucket.faults).toEqual([]);
});
