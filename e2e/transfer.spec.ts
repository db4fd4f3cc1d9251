import { readFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures";
import { inDays, visit } from "./support/steps";

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFile(await download.path(), "utf8");
}

test("an export comes back with its edits, and a conflict is shown and settled", async ({ page, api }) => {
  const book = await api("POST", "/books", { title: "Returning", synopsis: "Before", price: "11", currency: "EUR" });
  await visit(page, "/admin/books?q=returning");
  await press(page, "Export");
  await page.getByLabel("CSV").check();
  const file = (await downloaded(page, "Download")).replace(
    "Returning,,Before,11.00",
    'Returning,"Pat Lee, Jr., Sam Roe",Before,12',
  );
  await api("PATCH", `/books/${book.id}/versions/Default`, { synopsis: "After", price: "13" });

  await visit(page, "/admin/books?q=returning");
  await press(page, "Import");
  const dialog = page.getByRole("dialog");
  await dialog
    .getByLabel("File", { exact: true })
    .setInputFiles({ name: "books.csv", mimeType: "text/csv", buffer: Buffer.from(file) });
  await expect(dialog.getByLabel("Each row")).toHaveValue("id");
  await press(dialog, "Preview");
  await expect(dialog.getByRole("list", { name: "Rows with errors" })).toContainText(/Line 2.*price.*"13\.00"/);
  await press(dialog, "Back");
  await dialog.getByLabel("If a cell was also edited on the site").selectOption("overwrite");
  await press(dialog, "Preview");
  const names = dialog.getByRole("list", { name: "The first rows" }).getByRole("list").getByRole("listitem");
  await expect(names).toHaveText(["Pat Lee, Jr.", "Sam Roe"]);
  await press(dialog, "Import 1 row");
  await expect(dialog).toBeHidden();
  const stored = await api("GET", `/books/${book.id}/versions/Default`);
  expect(stored).toMatchObject({ synopsis: "After", price: "12.00" });
  await api("DELETE", `/books/${book.id}`);
  for (const id of stored.authors) await api("DELETE", `/authors/${id}`);
});

test("a price list becomes a sale, without its bad row, and the list is exported", async ({ page, api }) => {
  const book = await api("POST", "/books", { title: "Transfer one", isbn: "000111", price: "10", publishReady: true });
  const event = await api("POST", "/events", {
    name: "Transfer sale",
    scheduledStartAt: inDays(400),
    scheduledEndAt: inDays(410),
  });
  await visit(page, "/admin/books?q=transfer");
  await press(page, "Import");
  const dialog = page.getByRole("dialog");
  const list = "Our prices\nISBN;Offer\n000111;7,500\n000222;3\n";
  await dialog
    .getByLabel("File")
    .setInputFiles({ name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(list) });
  await dialog.getByLabel("Each row").selectOption("isbn");
  await dialog.getByLabel("Version or event").selectOption(String(event.id));
  await expect(dialog.getByLabel("Inherit what the file does not change")).toBeChecked();
  await dialog.getByLabel("Mark what is imported as ready").check();
  await dialog.getByLabel("Field for Offer").selectOption("price");
  await dialog.getByLabel("A comma marks the decimals").check();
  await press(dialog, "Preview");

  await expect(dialog.getByRole("list", { name: "The first rows" })).toContainText(/Transfer one.*10\.00.*7\.50/);
  await expect(dialog.getByRole("button", { name: "Import 1 row" })).toBeDisabled();
  expect(await downloaded(page, "Download to correct")).toContain("4,ISBN,No record has this key.,000222,3");
  await dialog.getByLabel("Skip rows with errors").check();
  await press(dialog, "Import 1 row");
  await press(dialog, "Done");
  expect(await api("GET", `/books/${book.id}?at=${encodeURIComponent(inDays(405))}`)).toMatchObject({ price: "7.50" });
  const inSale = await api("GET", `/books/${book.id}/versions/Transfer sale`);
  expect(inSale.ownFields).toEqual(["price", "regularPrice", "currency"]);

  await press(page, "Export");
  await page.getByLabel("JSON Lines").check();
  expect(JSON.parse(await downloaded(page, "Download"))).toMatchObject({ isbn: "000111", price: "10.00" });

  const foreign = await page.request.post("/admin/books/import", {
    data: "title\nA\n",
    headers: { origin: "https://other.example" },
  });
  expect(foreign.status()).toBe(403);
  await api("DELETE", `/books/${book.id}`);
});
