import { expect, test } from "vitest";
import { writer } from "../../lib";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { findTargetLocale } from "../../lib/features/xliff/target-locale";
import { requireResource } from "../../lib/model/config/find-resource";
import { addRecord } from "../support/records";
import { openSite } from "../support/site";
import { pages } from "../support/tables";

const site = await openSite();
const resource = requireResource(site.config, "pages");
const SOURCE = '<g id="1">One.<x id="2"/>Two.</g>';

const version1 = (target) => (id) =>
  `<xliff version="1.2"><file original="pages" source-language="en" target-language="it"><body>
    <trans-unit id="${id}"><source>${SOURCE}</source><target>${target}</target></trans-unit></body></file></xliff>`;
const version2 = (first, second) => (id) =>
  `<xliff version="2.0" srcLang="en" trgLang="it"><file id="f" original="pages"><unit id="${id}">
    <segment><source><sc id="1"/>One.</source><target><sc id="1"/>${first}</target></segment>
    <ignorable><source><ph id="2"/></source></ignorable>
    <segment><source>Two.<ec startRef="1"/></source><target>${second}<ec startRef="1"/></target></segment></unit></file></xliff>`;

async function answer(write) {
  const id = await addRecord(site, pages, { name: "Steps", body: "<p>One.<br>Two.</p>" });
  const { xml } = await exportXliff(site, { locale: "it-IT", resource });
  const report = await importXliff(site, Buffer.from(write(/id="([^"]+-body)"/.exec(xml)[1])));
  return { ...report, body: (await writer(site, pages).rows(id)).find(({ locale }) => locale === "it-IT")?.body };
}

test.each([
  [
    "tracked changes",
    version1(
      '<g id="1"><mrk mtype="x-sdl-deleted">Un.<x id="2"/></mrk><mrk mtype="x-sdl-added">Uno.<x id="2"/></mrk>Due.</g>',
    ),
  ],
  ["a tool's own codes", version1('<bpt id="1">{}</bpt>Uno.<ph id="2">&lt;script></ph>Due.<ept id="1">{}</ept>')],
  ["codes that are paired by name", version1('<bx id="1" rid="r"/>Uno.<x id="2"/>Due.<ex id="7" rid="r"/>')],
  ["the segments of version 2", version2("Uno.", '<mrk id="m" type="x:deleted">Tre.</mrk>Due.')],
])("a text comes back whole from %s", async (_name, write) => {
  expect((await answer(write)).body).toBe("<p>Uno.<br>Due.</p>");
});

test.each([
  ["1.2", version1('<g id="1"><mrk mtype="seg" mid="1">Uno.</mrk><x id="2"/><mrk mtype="seg" mid="2"/></g>')],
  ["2.0", version2("Uno.", "")],
])("a text with an empty segment is not translated in %s", async (_name, write) => {
  expect(await answer(write)).toMatchObject({ untranslated: 1, written: 0, body: undefined });
});

test.each([
  ['<bpt id="1">{}</bpt>Uno.<x id="2"/>', "Line 2: <bpt> lacks its other half"],
  ['Uno.<x id="2"/><ept id="1">{}</ept>', "Line 2: <ept> lacks its other half"],
  ["<g>".repeat(100_000), "Line 2: This is nested more than 100 levels"],
])("codes that do not close are refused: %#", async (target, reason) => {
  await expect(answer(version1(target))).rejects.toThrow(reason);
});

test.each([
  ["ja", "ja-JP"],
  ["JA_jp", "ja-JP"],
  ["zh-Hans", "zh-CN"],
  ["zh-Hant-TW", "zh-TW"],
  ["fr-FR", "fr"],
  ["de", undefined],
  ["zh", undefined],
  ["pt-BR", undefined],
  ["", undefined],
])("the target language “%s” is %s", (language, locale) => {
  const locales = ["ja-JP", "de-DE", "de-CH", "zh-CN", "zh-TW", "fr", "pt-PT"];
  expect(findTargetLocale({ locales, globalLocale: "fr", fallbacks: {} }, language)).toBe(locale);
});
