import { expect, test } from "vitest";
import { saveMessage } from "../../lib";
import { shippedWords } from "../../lib/features/messages/shipped-words";
import { loadSiteMessages } from "../../lib/features/messages/site-messages";
import { exportMessages } from "../../lib/features/messages/transfer/export-messages";
import { importMessages } from "../../lib/features/messages/transfer/import-messages";
import { EXPORT_FORMATS } from "../../lib/formats/catalogs/export-formats";
import { readCatalog } from "../../lib/formats/catalogs/read-catalog";
import { messageRevisions } from "../../lib/schema/message-tables";
import { openSite } from "../support/site";
import { testConfig } from "../support/tables";

const site = await openSite({ ...testConfig, locales: ["en-US", "de-DE", "ja-JP"] });

const save = (locale, key, value) => saveMessage(site, { locale, key, value });
const table = (...lines) => readCatalog({ path: "texts.csv", bytes: Buffer.from(lines.join("\n")) });
const read = ({ name, bytes }) => readCatalog({ path: name, bytes });
const own = async (locale, key) => (await loadSiteMessages(site)).store.ownTexts(locale, key)[0]?.text;
const keys = (lines) => lines.map(({ key }) => key);

test.each([
  [undefined, ["admin.Gift,Gift,", "admin.Wrap,Wrap,", "cart,Cart,カート"]],
  ["all", ["admin.Gift,Gift,", "admin.Wrap,Wrap,", "cart,Cart,カート"]],
  ["admin", ["admin.Gift,Gift,", "admin.Wrap,Wrap,"]],
  ["site", ["cart,Cart,カート"]],
])("the scope %s is exported sorted, with gaps blank (msg-12 to msg-15)", async (scope, expected) => {
  await importMessages(site, await table("Key,en-US,ja-JP", "admin.Wrap,Wrap,", "admin.Gift,Gift,", "cart,,カート"));
  const { bytes } = await exportMessages(site, { format: "csv", locales: ["ja-JP", "en-US"], scope });
  const [header, ...rows] = new TextDecoder().decode(bytes).replaceAll('"', "").trim().split(/\r?\n/);
  expect(header).toMatch(/^Key.*,en-US,ja-JP$/);
  expect(rows.filter((row) => /^(admin\.Gift|admin\.Wrap|cart),/.test(row))).toEqual(expected);
  expect(rows.some((row) => row.startsWith("greeting"))).toBe(scope !== "admin");
});

test("an import fills a locale, a blank cell deletes nothing, and empty columns do no harm (msg-16 to msg-18)", async () => {
  const first = await importMessages(
    site,
    await table("Translation Keys,en-US,ja,,", "cart,Cart,カート,,", "greeting,,やあ{name},,"),
  );
  expect([keys(first.added), first.unchanged, first.written]).toEqual([["cart", "greeting"], 1, 2]);
  const second = await importMessages(site, await table("Key,ja-JP", "cart,かご", "greeting,"));
  expect(second.changed).toMatchObject([{ key: "cart", current: "カート", text: "かご" }]);
  expect([await own("ja-JP", "cart"), await own("ja-JP", "greeting")]).toEqual(["かご", "やあ{name}"]);
});

test.each(Object.keys(EXPORT_FORMATS))("a site's %s export imports as no change", async (format) => {
  await save("de-DE", "cart.count", "{count, plural, =0 {} one {# Buch} other {# Bücher}}");
  await save("de-DE", "=SUM(A1)", "@alle '{'");
  const report = await importMessages(site, await read(await exportMessages(site, { format, locales: ["de-DE"] })));
  const unchanged = 4 + (await shippedWords()).get("de-DE").size;
  expect(report).toMatchObject({ unchanged, written: 0, refused: [], conflicts: [] });
});

test("a dry run writes nothing, and what cannot be taken is left out with its reason", async () => {
  const file = await table(
    "Key,en-US,de-DE,sv",
    "new,New {n},Neu {m},Ny",
    "greeting,,Hallo {nom},",
    "a,,{@b},",
    "b,,{@a},",
    "cart,,Korb,",
  );
  const report = await importMessages(site, file, { dryRun: true });
  expect([keys(report.added), keys(report.changed)]).toEqual([["new"], ["cart"]]);
  expect(
    Object.fromEntries(report.refused.map(({ locale, key, reason }) => [`${locale} ${key}`, String(reason)])),
  ).toEqual({
    "sv new": "The site has no locale sv.",
    "de-DE new": expect.stringContaining("no {m}"),
    "de-DE greeting": expect.stringContaining("no {nom}"),
    "de-DE a": expect.stringContaining("cannot include itself"),
    "de-DE b": expect.stringContaining("cannot include itself"),
  });
  expect(await site.db.$count(messageRevisions)).toBe(0);
});

test("a message edited since the export is a conflict, which the user settles by key", async () => {
  const file = await read(await exportMessages(site, { format: "xlsx", locales: ["de-DE"] }));
  await save("de-DE", "cart", "Korb");
  await save("de-DE", "greeting", "Servus, {name}");
  file.entries.push({ locale: "de-DE", key: "terms", text: "<link>AGB</link>" });
  const { conflicts, revision } = await importMessages(site, file, { dryRun: true });
  expect(conflicts).toMatchObject([
    { key: "cart", current: "Korb", text: "Warenkorb", editedBy: "The admin" },
    { key: "greeting" },
  ]);
  await expect(importMessages(site, file)).rejects.toMatchObject({ code: "conflict" });
  expect(await own("de-DE", "terms")).toBeUndefined();

  await importMessages(site, file, { overwrite: [conflicts[0]], seen: revision });
  expect([await own("de-DE", "cart"), await own("de-DE", "greeting"), await own("de-DE", "terms")]).toEqual([
    "Warenkorb",
    "Servus, {name}",
    "<link>AGB</link>",
  ]);
});

test("an edit between the preview and the import stops all of it", async () => {
  const file = await table("Key,ja-JP", "cart,かご", "greeting,やあ");
  const { revision } = await importMessages(site, file, { dryRun: true });
  await save("ja-JP", "greeting", "こんにちは");
  await expect(importMessages(site, file, { seen: revision })).rejects.toThrow(
    "“greeting” has been edited since the preview",
  );
  expect(await own("ja-JP", "cart")).toBeUndefined();
});

test("a translator imports and exports only their locales", async () => {
  const german = site.as("translator", { viewLocales: ["de-DE"] });
  const report = await importMessages(german, await table("Key,en-US,de-DE,ja-JP", "cart,Basket,Korb,かご"));
  expect([report.written, report.refused.map(({ locale }) => locale)]).toEqual([1, ["en-US", "ja-JP"]]);
  await expect(exportMessages(german, { format: "po", locales: ["ja-JP"] })).rejects.toMatchObject({
    code: "forbidden",
  });
  await expect(importMessages(site.as("viewer"), await table("Key,de-DE"))).rejects.toMatchObject({
    code: "forbidden",
  });
});

test("an apostrophe that swallows a placeholder is refused, however the text comes", async () => {
  await expect(save("de-DE", "greeting", "Salut d'{name}")).rejects.toThrow("two apostrophes");
  const unit = (text) =>
    `<xliff><file target-language="de"><body><trans-unit id="greeting"><source>Hi {name}</source><target>${text}</target></trans-unit></body></file></xliff>`;
  for (const text of ["Salut d'{name}", "Hallo '{name}'"])
    for (const file of [
      await table("Key,de", `greeting,${text}`),
      await read({ name: "a.xlf", bytes: Buffer.from(unit(text)) }),
    ])
      expect((await importMessages(site, file)).refused).toMatchObject([
        { reason: expect.stringContaining("two apostrophes") },
      ]);
});
