import AxeBuilder from "@axe-core/playwright";
import sharp from "sharp";
import { expect, test } from "./support/fixtures";
import { button, choose, dialog, field, save, visit } from "./support/steps";

const picture = async (name, width = 900) => ({
  name,
  mimeType: "image/png",
  buffer: await sharp({ create: { width, height: 600, channels: 3, background: "teal" } })
    .png()
    .toBuffer(),
});

async function expectSound(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
}

test("files are uploaded into a folder, filtered, moved, and kept when the folder goes", async ({ page, api }) => {
  const shelf = await api("POST", "/media/folders", { name: "Shelf" });
  await visit(page, `/admin/media?folder=${shelf.id}`);
  await expect(page.getByRole("heading", { name: "No files in this folder" })).toBeVisible();
  await page
    .locator("input[type=file]")
    .setInputFiles(await Promise.all(["ash.png", "elm.png", "oak.png"].map((name) => picture(name))));
  await expect(button(page, /^oak\.png/)).toBeVisible();
  await button(page, "New folder…").click();
  await field(page, "Name").fill("Trees");
  await button(page, "Create").click();

  await button(page, /^oak\.png/).dragTo(button(page, /^Trees/));
  await expect(button(page, /^Trees/)).toContainText("1 file");
  await field(page, "Select ash.png").check();
  await button(page, "Select all on this page").click();
  await expectSound(page);
  await button(page, "Move…").click();
  await page.getByRole("radio", { name: "Trees" }).check();
  await button(page, "Move").click();
  await expect(button(page, /^Trees/)).toContainText("3 files");

  await field(page, "Type").selectOption("Documents");
  await expect(page.getByRole("heading", { name: "No files match" })).toBeVisible();
  await expect(page).toHaveURL(new RegExp(`folder=${shelf.id}&kind=document`));
  await button(page, "Show all files here").click();
  await button(page, /^Trees/).click();
  await expect(button(page, /^oak\.png/)).toBeVisible();
  await choose(page, "Actions for this folder", "Remove the folder…");
  await button(page, "Remove the folder").click();
  await expect(page).toHaveURL(new RegExp(`folder=${shelf.id}$`));
  await expect(button(page, /\.png/)).toHaveCount(3);
});

test("a cover is uploaded in the chooser, then renamed and replaced for visitors too", async ({
  page,
  visitor,
  api,
}) => {
  const folder = await api("POST", "/media/folders", { name: "Jackets" });
  const { id } = await api("POST", "/books", { title: "Rejacketed", cover: "/icon.svg", publishReady: true });
  await visit(page, `/admin/books/${id}`);
  const control = page.getByRole("group", { name: "Cover image", exact: true });
  await button(control, "Choose…").click();
  await button(page, /^Jackets/).click();
  await expect(page.getByRole("heading", { name: "No files in this folder" })).toBeVisible();
  await dialog(page, "Choose from the library")
    .locator("input[type=file]")
    .setInputFiles(await picture("scan.png"));
  await field(control, "Alt text").fill("A calm sea");
  await save(page, "Publish now");
  const source = async () => {
    await visitor.goto(`/en-US/books/${id}`);
    return visitor.getByRole("img", { name: "A calm sea" }).getAttribute("src");
  };
  const former = await source();

  await visit(page, `/admin/media?folder=${folder.id}`);
  await button(page, /^scan\.png/).click();
  await button(page, "Rename…").click();
  await field(page, "Name").fill("jacket.png");
  await button(page, "Rename").click();
  await expect(dialog(page, /^jacket\.png/)).toBeVisible();
  await button(page, "Replace…").click();
  const replacing = dialog(page, "Replace “jacket.png” everywhere");
  await replacing.locator("input[type=file]").setInputFiles(await picture("reprint.png", 500));
  await expect(replacing.getByRole("listitem")).toContainText([/Rejacketed.*Check the crop/]);
  await expectSound(page);
  await button(page, "Replace everywhere").click();
  await expect(dialog(page, "reprint.png").getByRole("link", { name: "Rejacketed" })).toBeVisible();
  expect(await source()).not.toBe(former);
  expect((await api("GET", `/books/${id}`)).coverImage).toMatchObject({ name: "reprint.png", alt: "A calm sea" });
  await api("DELETE", `/books/${id}`);
});
