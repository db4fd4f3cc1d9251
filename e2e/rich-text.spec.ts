import AxeBuilder from "@axe-core/playwright";
import sharp from "sharp";
import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, save, visit } from "./support/steps";

const picture = () =>
  sharp({ create: { width: 900, height: 400, channels: 3, background: "teal" } })
    .png()
    .toBuffer();

async function expectSound(page, selector) {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
}

test("a text gets a link to a record, an image and a table, which fit a phone", async ({ page, visitor, api }) => {
  const target = await api("POST", "/pages", { title: "Wrapping paper", publishReady: true });
  const { id } = await api("POST", "/pages", { title: "Presents", publishReady: true, blocks: [{ type: "text" }] });
  await visit(page, `/admin/pages/${id}`);
  const block = page.getByRole("listitem", { name: "1. Text", exact: true });
  const editor = block.getByRole("textbox", { name: "Text" });

  await editor.pressSequentially("See ");
  await button(block, "Link").click();
  await dialog(page, "Link").getByRole("searchbox").fill("Wrapping");
  await page.getByRole("radio", { name: /^Wrapping paper/ }).check();
  await expectSound(page, "[role=dialog]");
  await button(page, "Apply").click();

  await button(block, "Image").click();
  await dialog(page, "Image")
    .locator("input[type=file]")
    .setInputFiles({ name: "paper.png", mimeType: "image/png", buffer: await picture() });
  await field(page, "Alt text").fill("Teal");
  await button(page, "Apply").click();
  await editor.getByRole("img", { name: "Teal" }).dblclick();
  await expect(dialog(page, "Image")).toContainText("paper.png");
  await field(page, "Alt text").fill("Teal paper");
  await button(page, "Apply").click();

  await editor.locator("p").last().click();
  await button(block, "Table").click();
  for (const word of ["Geschenkpapierrollenbreite", "Geschenkpapierrollenlänge", "Preis", "70", "200"]) {
    await page.keyboard.type(word);
    await page.keyboard.press("Tab");
  }
  await choose(page, "Edit the table", "Add a column after");
  await save(page, "Publish now");
  await expect(button(page, "Save draft")).toBeVisible();

  await api("PATCH", `/pages/${target.id}/versions/Default`, { slug: "paper" });
  await visitor.setViewportSize({ width: 390, height: 800 });
  await visitor.goto("/de-DE/pages/presents");
  const main = visitor.getByRole("main");
  await expect(main.getByRole("link", { name: "Wrapping paper" })).toHaveAttribute("href", "/de-DE/pages/paper");
  const shown = main.getByRole("img", { name: "Teal paper" });
  await expect(shown).toHaveAttribute("srcset", /w320\.webp 320w/);
  await shown.evaluate((image: HTMLImageElement) => image.decode());
  await expect(main.getByRole("columnheader")).toHaveCount(4);
  expect(await main.locator("[data-table]").evaluate((frame) => frame.scrollWidth > frame.clientWidth)).toBe(true);
  expect(await visitor.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expectSound(page, "li[data-block]");

  await api("PATCH", `/pages/${target.id}/versions/Default`, { publishReady: false });
  await visitor.reload();
  await expect(main.getByText("See Wrapping paper")).toBeVisible();
  await expect(main.getByRole("link", { name: "Wrapping paper" })).toHaveCount(0);

  // An edit on the page starts from the stored text, so the link is there again when its target is.
  await visit(page, "/en-US/pages/presents");
  await button(page, "Edit text").click();
  await page.locator("td [data-almanac-text]", { hasText: "200" }).click();
  await dialog(page, "Edit text").getByText("200", { exact: true }).click();
  await page.keyboard.press("End");
  await page.keyboard.type(" cm");
  await save(page, "Publish");
  const [{ body }] = (await api("GET", `/pages/${id}/versions/Default`)).blocks;
  expect(body).toMatch(
    new RegExp(
      `^<p>See <a data-record="pages/${target.id}">Wrapping paper</a></p><img [^>]+><table>.*200 cm.*</table>$`,
    ),
  );
});

test("a pasted picture is uploaded, and asks for its alt text", async ({ page, api }) => {
  const { id } = await api("POST", "/books", { title: "Shot" });
  await visit(page, `/admin/books/${id}`);
  await page.getByRole("textbox", { name: "Staff review" }).evaluate(
    (element, bytes) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([new Uint8Array(bytes)], "shot.png", { type: "image/png" }));
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    [...(await picture())],
  );
  await field(dialog(page, "Image"), "Alt text").fill("A shot");
  await button(page, "Apply").click();
  await save(page, "Save");
  expect((await api("GET", `/books/${id}/versions/Default`)).review).toMatch(/^<img data-media=[^>]+ alt="A shot">$/);
});
