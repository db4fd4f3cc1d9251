import AxeBuilder from "@axe-core/playwright";
import sharp from "sharp";
import { expect, test } from "./support/fixtures";
import { button, dialog, field, save, visit } from "./support/steps";

const picture = () =>
  sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } })
    .png()
    .toBuffer();

async function expectSound(page) {
  const { violations } = await new AxeBuilder({ page }).include("[role=dialog]").analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
}

test("an image is uploaded, then cropped by keyboard in a draft that visitors do not see", async ({
  page,
  visitor,
  api,
}) => {
  const { id } = await api("POST", "/books", { title: "Pictured", cover: "/icon.svg", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  const control = page.getByRole("group", { name: "Cover image", exact: true });
  await control
    .locator("input[type=file]")
    .setInputFiles({ name: "sea.png", mimeType: "image/png", buffer: await picture() });
  await field(control, "Alt text").fill("A calm sea");
  await save(page, "Publish now");

  await visitor.goto(`/en-US/books/${id}`);
  const shown = visitor.getByRole("img", { name: "A calm sea" });
  await expect(shown).toHaveAttribute("srcset", /250_0_400_600-w320\.webp 320w/);
  await shown.evaluate((image: HTMLImageElement) => image.decode());

  await button(control, "Crop…").click();
  await field(page, "Crop frame").press("Shift+ArrowLeft");
  await button(page, /^Focal point/).press("Shift+ArrowUp");
  await expectSound(page);
  await button(page, "Apply").click();
  await save(page, "Save draft");
  expect((await api("GET", `/books/${id}`)).coverImage).toMatchObject({ crop: { x: 250 }, focus: null });
  const { crop, focus } = (await api("GET", `/books/${id}?includeDrafts=true`)).coverImage;
  expect([crop.x < 250, crop.width, focus.y]).toEqual([true, 400, 0.4]);
  await api("DELETE", `/books/${id}`);
});

test("the library takes dropped files, from its own pages only, and deletes them", async ({
  server,
  page,
  visitor,
  site,
}) => {
  await visit(page, "/admin/media");
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([], "blank.txt"));
    transfer.items.add(new File(["Opening hours"], "hours.txt"));
    return transfer;
  });
  await button(page, /^whale-at-sea/).dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("list", { name: "Uploads" })).toContainText("“blank.txt” is empty.");
  await button(page, /^hours\.txt/).click();
  const address = await dialog(page, "hours.txt").getByRole("link", { name: "Download" }).getAttribute("href");
  await expectSound(page);
  // Next takes the length off whatever a route answers.
  const { "content-length": length } = (await visitor.request.head(address)).headers();
  expect(length).toBe(server === "almanac" ? "13" : undefined);
  expect(await (await visitor.request.get(address, { headers: { range: "bytes=8-" } })).text()).toBe("hours");

  const post = async (as, origin) =>
    (await as.request.post("/api/media?name=a", { data: "a", headers: { origin } })).status();
  expect([await post(page, "https://other.example"), await post(visitor, site.url)]).toEqual([403, 401]);

  await button(page, "Delete…").click();
  await button(page, "Delete").click();
  await expect(page.getByText("“hours.txt” is deleted.")).toBeVisible();
  expect((await visitor.request.get(address)).status()).toBe(404);
});
