import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { allTerms, createTerm, deleteTerm, listTerms, updateTerm } from "../../lib/features/glossary/edit-terms";
import { exportGlossary, importGlossary } from "../../lib/features/glossary/glossary-csv";
import { termsFor } from "../../lib/features/glossary/terms";
import { exportTmx } from "../../lib/features/memory/export-tmx";
import { exactMatches } from "../../lib/features/memory/find-matches";
import { forgetImports, importTmx } from "../../lib/features/memory/import-tmx";
import { renameInAids } from "../../lib/features/translation/rename-in-aids";
import { addRecord } from "../support/records";
import { openSite } from "../support/site";
import { pages } from "../support/tables";

const site = await openSite();
const german = site.as("translator", { viewLocales: ["de-DE"] });
const exact = async (texts, locale = "de-DE") =>
  Object.fromEntries(await exactMatches(site, { sourceLocale: "en-US", locale, texts }));
const unit = (variants) =>
  `<tu>${Object.entries(variants)
    .map(([code, text]) => `<tuv xml:lang="${code}"><seg>${text}</seg></tuv>`)
    .join("")}</tu>`;
const tmx = (...units) =>
  `<?xml version="1.0"?>\n<!DOCTYPE tmx SYSTEM "tmx14.dtd">\n<tmx version="1.4"><header srclang="de"/><body>\n${units.join("\n")}</body></tmx>`;
const forbidden = { code: "forbidden" };

async function exported() {
  let text = "";
  for await (const piece of await exportTmx(site, { locale: "de-DE" })) text += piece;
  return text;
}

test("TMX has what the format requires, leaves out private text, and brings the memory to another site", async () => {
  const [body, translated] = [
    '<p>A <a href="/a?b&amp;c">&lt;link&gt;</a><br><em>now</em></p>',
    '<p><em>Jetzt</em><br>ein <a href="/a?b&amp;c">&lt;Link&gt;</a></p>',
  ];
  await addRecord(
    site,
    pages,
    { name: " A & <B>\r\n", body, note: "Secret" },
    { locale: "de-DE", name: "Ä & <B>", body: translated, note: "Geheim" },
  );
  const texts = [" A & <B>\r\n", body, "Hello, {name}"];
  const [before, xml] = [await exact(texts), await exported()];
  expect([before[body], xml.includes("Geheim")]).toEqual([translated, false]);

  const document = new DOMParser().parseFromString(xml, "text/xml");
  const all = (name, parent = document) => [...parent.getElementsByTagName(name)];
  for (const name of ["creationtool", "creationtoolversion", "segtype", "o-tmf", "adminlang", "srclang", "datatype"])
    expect(all("header")[0].getAttribute(name)).toBeTruthy();
  const of = (parent, name, attribute) =>
    all(name, parent)
      .map((one) => one.getAttribute(attribute))
      .sort();
  for (const seg of all("seg")) expect(of(seg, "ept", "i")).toEqual(of(seg, "bpt", "i"));
  const links = all("bpt").filter(({ textContent }) => textContent.startsWith("<a"));
  expect(links.map((link) => link.getAttribute("x"))).toEqual(["2", "2"]);

  expect(await importTmx(site, Buffer.from(xml))).toMatchObject({ added: 0, known: all("tu").length });
  await site.clear();
  await importTmx(site, Buffer.from(xml));
  expect(await exact(texts)).toEqual(before);
});

test("another tool's TMX is read in UTF-16, with short codes, its own formatting and the other way round", async () => {
  const file = tmx(
    unit({
      DE: 'Ein <bpt i="1">{\\b </bpt>fetter<ept i="1">}</ept> <hi>Satz</hi>',
      en: 'A <bpt i="1">{\\b </bpt>bold<ept i="1">}</ept> sentence',
      fr: "Non",
    }),
    unit({
      de: 'Klick <bpt i="1">&lt;script&gt;</bpt>mich<ept i="1">&lt;/script&gt;</ept>',
      en_US: "Click me",
      "it-IT": "Cliccami",
    }),
    unit({ de: "Hallo, <ph>{who}</ph>", en: "Hi, <ph>{who}</ph>" }),
    unit({ de: "", en: "Empty" }),
  );
  const bytes = Buffer.from(`\uFEFF${file}`, "utf16le");
  expect(await importTmx(german, bytes, { dryRun: true })).toEqual({
    added: 3,
    known: 0,
    skipped: 1,
    ignoredLanguages: ["fr", "it-IT"],
  });
  const texts = ["A bold sentence", "Click me", "Hi, {who}"];
  expect(await exact(texts)).toEqual({});
  await importTmx(site, bytes);
  expect(Object.values(await exact(texts))).toEqual(["Ein fetter Satz", "Klick mich", "Hallo, {who}"]);
  await expect(forgetImports(german, { locale: "it-IT" })).rejects.toMatchObject(forbidden);
  await forgetImports(german, { locale: "de-DE" });
  expect([await exact(texts), await exact(texts, "it-IT")]).toEqual([{}, { "Click me": "Cliccami" }]);
});

test.each([
  [tmx(unit({ de: "Eins", en: "One" }), "<tu><tuv><seg>Two</seg></tuv></tu>"), /line 5.*xml:lang/],
  [tmx(unit({ de: "Eins", en: "One" })).slice(0, -9), /not well-formed/],
  [tmx(unit({ fr: "Un", en: "One" })), /not languages of yours.*fr/],
  ["<xliff/>", /not TMX/],
  ['<!DOCTYPE tmx [<!ENTITY a "b">]><tmx/>', /entities/],
])("a bad TMX file brings nothing, and says why: %#", async (file, reason) => {
  await expect(importTmx(site, Buffer.from(file))).rejects.toThrow(reason);
  expect(await exact(["One"])).toEqual({});
});

test("terms follow a language's fallbacks and a renamed locale, and serve in any direction", async () => {
  await createTerm(site, {
    term: "street",
    translations: { "de-DE": "Straße", "de-CH": "Strasse", "it-IT": "strada" },
  });
  await createTerm(site, { term: "Almanac", isKept: true });
  const pairs = async (sourceLocale, locale) =>
    (await termsFor(site, { sourceLocale, locale })).map(({ source, target }) => `${source} ${target}`);
  expect(await pairs("en-US", "de-LI")).toEqual(["Almanac Almanac", "street Strasse"]);
  expect(await pairs("en-US", "ko-KR")).toEqual(["Almanac Almanac"]);
  await renameInAids(site.db, "it-IT", "ko-KR");
  expect(await pairs("de-DE", "ko-KR")).toContain("Straße strada");
});

test("a translator keeps their own language's terms, and neither sees nor undoes another's", async () => {
  const { id } = await createTerm(site, { term: "cart", translations: { "it-IT": "carrello" } });
  expect((await updateTerm(german, { id, translations: { "de-DE": "Korb" } })).translations).toEqual({
    "de-DE": "Korb",
  });
  expect((await listTerms(german, { q: "carrello" })).items).toEqual([]);
  const refused = [
    () => updateTerm(german, { id, term: "basket" }),
    () => updateTerm(german, { id, translations: { "it-IT": "carrello" } }),
    () => deleteTerm(german, { id }),
    () => createTerm(german, { term: "Almanac", isKept: true }),
    () => createTerm(site.as("viewer"), { term: "shelf" }),
  ];
  for (const write of refused) await expect(write()).rejects.toMatchObject(forbidden);
  await expect(updateTerm(site, { id, revision: 1, note: "Late" })).rejects.toMatchObject({ code: "conflict" });
  await expect(createTerm(site, { term: "cart" })).rejects.toMatchObject({ code: "invalid" });
});

test("the glossary goes through a spreadsheet without running there, and comes back whole", async () => {
  await createTerm(site, { term: "=SUM(1)", note: 'Say "no",\ntwice', translations: { "de-DE": "@Summe" } });
  await createTerm(site, { term: "Almanac", isKept: true });
  const csv = await exportGlossary(site);
  expect(csv).toContain("'=SUM(1),no");
  await site.clear();
  expect(await importGlossary(site, Buffer.from(csv))).toMatchObject({ added: 2 });
  expect(await exportGlossary(site)).toBe(csv);

  const typed = Buffer.from("Our terms\n```csv\nen;Owner;De De\n=SUM(1);Ada;\nshelf;Bo;Regal\n```");
  expect(await importGlossary(site, typed)).toEqual({ added: 1, changed: 0, unchanged: 1, ignoredColumns: ["Owner"] });
});

test.each([
  ["term,keep\na,yes\nb,maybe", /line 3, column 2 \(keep\).*yes or no/],
  ["term,de-DE\na,x\na,y", /line 3.*also in line 2/],
  ["term,de-DE\na,x\n,y", /line 3, column 1.*required/],
  ["term,de-DE\na,x,y", /line 2, column 3/],
  ["word,de-DE\na,x", /No column/],
])("a bad glossary file brings nothing, and names the place: %#", async (file, reason) => {
  await expect(importGlossary(site, Buffer.from(file))).rejects.toThrow(reason);
  expect(await allTerms(site)).toEqual([]);
});
