import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { writer } from "../../lib";
import { listDrafts } from "../../lib/content/drafts/read-drafts";
import { recordStatesByLocale } from "../../lib/features/translation/coverage";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { requireResource } from "../../lib/model/config/find-resource";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { pages } from "../support/tables";

const site = await openSite();
const resource = requireResource(site.config, "pages");
const write = writer(site, pages);
const BODY =
  '<h2>Tea &amp; more</h2><p>Read <a href="https://example.com/?a=1&amp;b=2">the <strong>guide</strong></a>.<br>Now</p><ol start="3"><li><p>One</p></li></ol>';

const add = (...rows) => addRecord(site, pages, ...rows);
const exported = async () => (await exportXliff(site, { locale: "de-DE", resource })).xml;
const send = (xml, options?) => importXliff(site, Buffer.from(xml), options);
const german = async (id) => (await write.rows(id)).find(({ locale }) => locale === "de-DE");
const stateOf = async (id) => (await recordStatesByLocale(site, resource, [id])).get(id)["de-DE"];

/** As an agency does: gives each source a target. */
const translate = (xml, edit = (source) => `DE ${source}`) =>
  xml.replace(
    /<source>(.*?)<\/source>/gs,
    (source, text) => `${source}<target state="translated">${edit(text)}</target>`,
  );

test("only what needs translating is exported", async () => {
  await add({ name: "Missing", slug: "not-translated" }, { version: "Over", name: "Past", ...during(-2, -1) });
  await add({ name: "Copy" }, { locale: "de-DE" });
  await add({ name: "Done" }, { locale: "de-DE", name: "Fertig" });
  await add({ name: "Kept out" }, { locale: "de-DE", withheld: true });
  await write.update({
    id: await add({ name: "Old" }, { locale: "de-DE", name: "Alt" }),
    values: { name: "Outdated" },
  });
  const xml = await exported();
  expect([...xml.matchAll(/<source>(.*)<\/source>/g)].map(([, text]) => text)).toEqual(["Missing", "Copy", "Outdated"]);
  expect(xml).toContain("<note>Its translation was: Alt</note>");
});

test("rich text comes back intact, with its codes in the order that the language needs", async () => {
  const id = await add({ name: "Tea", body: BODY, ...during(5) });
  const xml = await exported();
  expect(xml).not.toContain("example.com");
  const report = await send(
    translate(xml, (text) =>
      text
        .replace(/Read (<g id="3".*?<\/g><\/g>)\./, "$1 lesen.")
        .replace("guide", "Anleitung")
        .replace(/^Tea$/, "Tee"),
    ),
  );
  expect(report).toMatchObject({ written: 2, drafted: 0 });
  const body = BODY.replace(/Read (.*?<\/a>)\./, "$1 lesen.").replace("guide", "Anleitung");
  expect(await german(id)).toMatchObject({ name: "Tee", body, publishReady: false, ...during(5) });
  expect(await stateOf(id)).toBe("translated");
  expect(await exported()).not.toContain("<trans-unit");
});

test("any text survives the way out and back", async () => {
  const text = fc
    .array(
      fc.constantFrom(
        "a",
        " ",
        "\n",
        "\r\n",
        "\t",
        "<b>",
        "&amp;",
        "]]>",
        '"',
        "\u000B",
        "\u2028",
        "\u0085",
        "\uFFFD",
        "😀",
        "ع",
      ),
      { maxLength: 8 },
    )
    .map((parts) => `x${parts.join("")}`);
  await fc.assert(
    fc.asyncProperty(text, async (name) => {
      await site.clear();
      const id = await add({ name });
      await send(translate(await exported()));
      expect((await german(id)).name).toBe(`DE ${name}`);
    }),
    { seed: 8, numRuns: 30 },
  );
});

test("a row that is ready gets a draft, and a second import changes nothing", async () => {
  const id = await add({ name: "Tea" }, { locale: "de-DE" });
  const xml = translate(await exported());
  expect(await send(xml, { dryRun: true })).toMatchObject({ drafted: 1 });
  expect((await listDrafts(site)).items).toEqual([]);
  await send(xml);
  expect((await german(id)).name).toBe("Tea");
  expect((await listDrafts(site)).items).toMatchObject([{ draft: { values: { name: "DE Tea" } } }]);
  expect(await send(xml)).toMatchObject({ drafted: 0, unchanged: 1, conflicts: [] });
});

test("a text that was edited here meanwhile is reported and left, unless overwritten", async () => {
  const id = await add({ name: "Tea" });
  const xml = translate(await exported());
  await write.localize({ id, locale: "de-DE", values: { name: "Unser Tee" } });
  expect(await send(xml)).toMatchObject({ written: 0, conflicts: [{ id, field: "name" }] });
  expect((await german(id)).name).toBe("Unser Tee");
  await send(xml, { overwrite: true });
  expect((await german(id)).name).toBe("DE Tea");
});

test("a source that was changed and renamed meanwhile takes the translation, as outdated", async () => {
  const id = await add({ name: "Tea", body: "<p><em>Hot</em></p>" });
  const gone = await add({ name: "Gone" });
  const xml = translate(await exported(), (text) => text.replace("Hot", "Heiß"));
  await write.update({ id, values: { body: "<p>Cold</p>" } });
  await write.renameVersion({ id, version: "Default", name: "Main" });
  await write.deleteRecord({ id: gone });
  expect(await send(xml)).toMatchObject({ orphaned: 1 });
  expect(await german(id)).toMatchObject({ version: "Main", body: "<p><em>Heiß</em></p>" });
  expect(await stateOf(id)).toBe("outdated");
});

test.each([
  ["a byte-order mark and CRLF", (xml) => Buffer.from(`\uFEFF${xml.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (xml) => iconv.encode(xml.replace("UTF-8", "UTF-16"), "utf-16")],
  ["a declared code page", (xml) => iconv.encode(xml.replace("UTF-8", "windows-1252"), "windows-1252")],
  [
    "a tool's segments and its spelling of the language",
    (xml) =>
      Buffer.from(
        xml.replace("Grüße", '<mrk mtype="seg" mid="1"><![CDATA[Grüße]]></mrk>').replace('"de-DE"', '"de_de"'),
      ),
  ],
])("a file with %s reads the same", async (_name, save) => {
  const id = await add({ name: "Greetings" });
  await importXliff(site, save(translate(await exported(), () => "Grüße")));
  expect((await german(id)).name).toBe("Grüße");
});

test.each([
  [
    (xml) => xml.replace(/(<target[^>]*>)<g id="1"[^>]*>(.*?)<\/g>/, "$1$2"),
    /Line \d+: The formatting code 1 of the source is missing/,
  ],
  [(xml) => xml.replace(/(<target[^>]*>)<g id="1"/, '$1<g id="99"'), /Line \d+: The formatting code 99/],
  [(xml) => xml.replace("Now</g><g", "Now</g><script/><g"), /Line \d+: <script> was not in the export/],
  [(xml) => xml.replace(">Second</target>", `>${"x".repeat(801)}</target>`), /Line \d+: This can have at most 800/],
  [(xml) => xml.replace("<source>Second", "<source>Another site's"), /Line \d+: This source is not the one/],
  [(xml) => xml.replace(">Second</target>", ">A & B <</target>"), /Line \d+: This is not well-formed XML/],
  [(xml) => xml.replace('"de-DE"', '"fr"'), /The target language "fr"/],
  [(xml) => xml.replace('version="1.2"', 'version="3.0"'), /This is XLIFF 3.0/],
  [(xml) => xml.replace("<xliff", '<!DOCTYPE xliff [<!ENTITY a "b">]><xliff'), /declares entities/],
  [() => "name,body", /not well-formed XML/],
])("a damaged file imports nothing and says where: %#", async (damage, reason) => {
  const first = await add({ name: "First" });
  await add({ name: "Second", body: BODY });
  await expect(send(damage(translate(await exported(), (text) => text)))).rejects.toThrow(reason);
  expect(await german(first)).toBeUndefined();
});
