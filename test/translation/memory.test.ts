import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { writer } from "../../lib";
import { importTable } from "../../lib/features/import/import-table";
import { exactMatches, findMatches } from "../../lib/features/memory/find-matches";
import { saveMessageDraft } from "../../lib/features/messages/drafts/save-draft";
import { saveMessage } from "../../lib/features/messages/save-message";
import { confirmTranslation } from "../../lib/features/translation/confirm-translation";
import { catchUp } from "../../lib/features/translation-index/catch-up";
import { collect } from "../../lib/features/translation-index/collect";
import { translationIndexDuty } from "../../lib/features/translation-index/duty";
import { emptyTrash } from "../../lib/features/trash/purge";
import { requireResource } from "../../lib/model/config/find-resource";
import { memoryEntries } from "../../lib/schema/translation-tables";
import { addRecord } from "../support/records";
import { day, NOW, openSite } from "../support/site";
import { kits, makers, pages } from "../support/tables";

const site = await openSite();
const GERMAN = { sourceLocale: "en-US", locale: "de-DE" };
const exact = async (texts, context = site, options = {}) =>
  Object.fromEntries(await exactMatches(context, { ...GERMAN, texts, ...options }));
const addPage = (english, german, locale = "de-DE") => addRecord(site, pages, english, { locale, ...german });

async function like(text, options = {}, context = site) {
  await exactMatches(site, { ...GERMAN, texts: [] });
  return findMatches(context, { ...GERMAN, text, format: "text", ...options });
}

test("fields, rich text, texts in lists and messages serve one another, each in its own spelling", async () => {
  await addPage(
    { name: "Salt & pepper", body: "<p>Read <strong>this</strong></p>" },
    { name: "Salz & {Pfeffer}", body: "<p>Lies <strong>das</strong></p>" },
  );
  const parts = (label) => [{ id: "a", label }];
  await addRecord(site, kits, { name: "Kit", parts: parts("Screw") }, { locale: "de-DE", parts: parts("Schraube") });
  expect(await exact(["Screw", "<p>Salt &amp; pepper</p>", "<p>Read <strong>this</strong></p>", "Kit"])).toEqual({
    Screw: "Schraube",
    "<p>Salt &amp; pepper</p>": "<p>Salz &amp; {Pfeffer}</p>",
    "<p>Read <strong>this</strong></p>": "<p>Lies <strong>das</strong></p>",
  });
  expect(await exact(["Salt & pepper", "Hello, {name}"], site, { format: "icu" })).toEqual({
    "Salt & pepper": "Salz & '{'Pfeffer'}'",
    "Hello, {name}": "Hallo, {name}",
  });
  expect(await exact(["Sign in"])).toEqual({});
});

test("a machine's text and an untouched copy count only once they are confirmed, and a person's draft at once", async () => {
  const id = await addPage({ name: "Rose", body: "<p>Red</p>" }, {});
  const address = { id, locale: "de-DE" };
  const source = { locale: "en-US", revision: 1, machineTexts: ["body"] };
  await writer(site, pages).saveDraft({ ...address, values: { body: "<p>Rot</p>" }, source });
  await saveMessage(site, { locale: "en-US", key: "tree", value: "Tree" });
  await saveMessageDraft(site, { locale: "de-DE", key: "tree", value: "Baum", isMachine: true });
  expect(await exact(["Rose", "Red", "Tree"])).toEqual({});

  for (const field of ["name", "body"])
    await confirmTranslation(site, requireResource(site.config, "pages"), { ...address, field, withDraft: true });
  await saveMessageDraft(site, { locale: "de-DE", key: "tree", value: "Baum" });
  expect(await exact(["Rose", "Red", "Tree"])).toEqual({ Rose: "Rose", Red: "Rot", Tree: "Baum" });
});

test("a corrected translation replaces its entry, and a changed source keeps the old one", async () => {
  const id = await addPage({ name: "The long way home" }, { name: "Tippfehler" });
  expect(await exact(["The long way home"])).toEqual({ "The long way home": "Tippfehler" });
  await writer(site, pages).update({ id, locale: "de-DE", values: { name: "Der lange Heimweg" } });
  await writer(site, pages).update({ id, values: { name: "The long road home" } });
  expect(await exact(["The long road home"])).toEqual({});
  const matches = await like("The long road home");
  expect(matches).toMatchObject([{ target: "Der lange Heimweg", origin: "pages" }]);
  expect(matches[0].differences.filter(({ kind }) => kind !== "same")).toEqual([
    { kind: "removed", text: "way" },
    { kind: "added", text: "road" },
  ]);
});

test("an imported text translates its source as that was then, and plain SQL gets in by a rebuild", async () => {
  const id = await addRecord(site, makers, { name: "Bakery" });
  const bytes = Buffer.from(`id,locale,name\n${id},de-DE,Bäckerei\n`);
  await importTable(site, requireResource(site.config, "makers"), bytes, { key: "id" });
  await writer(site.at(day(1)), makers).update({ id, values: { name: "Butchery" } });
  expect(await exact(["Bakery", "Butchery"])).toEqual({ Bakery: "Bäckerei" });
  await site.db.execute(sql`update makers set name = 'Metzgerei' where locale = 'de-DE'`);
  await collect(site, { anew: true });
  expect(await exact(["Bakery", "Butchery"])).toEqual({ Butchery: "Metzgerei" });
});

test.each([
  [
    "吾輩は猫である。名前はまだ無い。",
    "吾輩は犬である。名前はまだ無い。",
    "国境の長いトンネルを抜けると雪国であった。",
  ],
  ["الشحن مجاني لجميع الطلبات هذا الأسبوع", "الشَّحن مجاني لجميع الكتب هذا الأسبوع", "اقرأ قصة جديدة كل مساء"],
])("like texts are found in any script: %s", async (source, similar, other) => {
  await addPage({ name: source }, { name: "Treffer" });
  await addPage({ name: other }, { name: "Daneben" });
  expect((await like(similar)).map(({ target }) => target)).toEqual(["Treffer"]);
});

test("it offers only what the actor may read, and a private text only in its own field", async () => {
  await addRecord(site, makers, { name: "Maker" }, { locale: "de-DE", name: "Macher" });
  await addPage({ name: "Page", note: "Secret plan" }, { name: "Seite", note: "Geheimplan" });
  const texts = ["Maker", "Page", "Secret plan", "Hello, {name}"];
  expect(Object.keys(await exact(texts))).toEqual(["Maker", "Page", "Hello, {name}"]);
  expect(Object.keys(await exact(texts, site.as("pricer")))).toEqual(["Page"]);
  expect(await exact(texts, site.as("translator", { viewLocales: ["it-IT"] }))).toEqual({});
  const into = (field, context = site) => like("Secret plan", { destination: { tableName: "pages", field } }, context);
  expect(await into("note")).toMatchObject([{ target: "Geheimplan", likeness: 1 }]);
  expect([await into("name"), await into("note", site.as("pricer"))]).toEqual([[], []]);
});

test("what goes to the trash leaves the memory, and a purge does not wait for that", async () => {
  const [first, second] = [
    await addPage({ name: "A" }, { name: "Eins" }),
    await addPage({ name: "B" }, { name: "Zwei" }),
  ];
  await exact([]);
  await writer(site, pages).deleteRecord({ id: first });
  expect(await exact(["A", "B"])).toEqual({ B: "Zwei" });
  await writer(site, pages).deleteRecord({ id: second });
  await emptyTrash(site, { upTo: NOW });
  expect((await site.db.select().from(memoryEntries)).map(({ target }) => target)).not.toContain("Zwei");
});

test("a write that commits after a later one is not passed over", async () => {
  const [slow, quick] = [await addPage({ name: "Slow" }, {}), await addPage({ name: "Quick" }, {})];
  await site.db.transaction(async (db) => {
    await writer({ ...site, db }, pages).update({ id: slow, locale: "de-DE", values: { name: "Langsam" } });
    await writer(site, pages).update({ id: quick, locale: "de-DE", values: { name: "Schnell" } });
    for (let round = 0; round < 3; round++) expect(await exact(["Slow", "Quick"])).toEqual({ Quick: "Schnell" });
  });
  expect(await exact(["Slow"])).toEqual({ Slow: "Langsam" });
});

test("the background keeps the index only once it has been asked for, and waits for a pause in the writing", async () => {
  const look = (context) => translationIndexDuty.look(context, { before: "unused", report: () => {} });
  await addPage({ name: "One" }, { name: "Eins" });
  expect((await look(site.at(day(1)))).outlook).toBe("unused");
  await catchUp(site, { until: "soon" });
  await addPage({ name: "Two" }, { name: "Zwei" });
  await look(site);
  expect(await site.db.$count(memoryEntries)).toBe(1);
  await look(site.at(day(1)));
  expect(await site.db.$count(memoryEntries)).toBe(2);
});
