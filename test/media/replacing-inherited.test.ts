import { expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { books, infoPages } from "../../db/schema";
import { publishDrafts, reader, replaceMedia, uploadMedia, writer } from "../../lib";
import { embeddedImages } from "../../lib/base/rich-text/references";
import { pairsOfRecord } from "../../lib/content/translation/pairs";
import { fieldStanding } from "../../lib/content/translation/states";
import { mediaDetails } from "../../lib/features/media/library";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { valueAt } from "../../lib/model/fields/group/paths";
import { timelineDrift } from "../../lib/model/timeline/prepare";
import { day, during } from "../support/site";
import { openWebhooks } from "../webhooks/support";
import { halves, PDF } from "./support";

const { site, addEndpoint, deliver } = await openWebhooks(bookstore);
const write = writer(site, infoPages);
const ready = { publishReady: true };
const upload = async (name) => (await uploadMedia(site, { name, bytes: await halves().png().toBuffer() })).id;
const rowOf = async (id, locale) => (await write.rows(id)).find((row) => row.locale === locale);
const live = (id, locale, at = day(0)) => reader(site, infoPages).get(id, { locale, at });
const page = async (blocks) => (await write.create({ values: { title: "Gifts", slug: "gifts", blocks, ...ready } })).id;
const localize = (id, locale, values) => write.localize({ id, locale, inherit: true, values: { ...values, ...ready } });
const hero = (image) => ({ id: "hero", type: "hero", heading: "Gifts", image });

test("a row that only inherits the file gets the new one, and takes nothing on", async () => {
  const [old, fresh] = [await upload("old"), await upload("new")];
  const id = await page([hero(old), { id: "two", type: "columns", first: [{ type: "picture", image: old }] }]);
  const german = await localize(id, "de-DE", { "blocks.hero.heading": "Geschenke" });
  const japanese = await localize(id, "ja-JP", { title: "贈り物" });
  const { draft } = await write.saveDraft({ id, locale: "de-DE", values: { "blocks.hero.text": "Für alle" } });

  const { changes } = await replaceMedia(site.as("admin", { editLocales: ["en-US"] }), { id: old, with: fresh });
  expect(changes).toMatchObject([{ locale: "en-US", field: "blocks", place: "row" }]);
  for (const { locale, revision, ownFields, ownItems } of [german, japanese]) {
    expect(await rowOf(id, locale)).toMatchObject({ revision, ownFields, ownItems });
    expect((await live(id, locale)).blocks).toMatchObject([
      { image: { id: fresh } },
      { first: [{ image: { id: fresh } }] },
    ]);
  }
  await publishDrafts(site, { drafts: [{ id: draft.id }] });
  expect((await rowOf(id, "de-DE")).ownItems).toEqual({
    blocks: { changed: { hero: { values: { heading: "Geschenke", text: "Für alle" } } } },
  });
  expect(await timelineDrift(site)).toEqual({});
});

test("a row's own items change, also one that it does not show just now", async () => {
  const [old, fresh] = [await upload("old"), await upload("new")];
  const id = await page([hero(null)]);
  await localize(id, "de-DE", { blocks: [hero({ id: old, alt: "Meer" })] });
  await localize(id, "ja-JP", { blocks: [hero(null), { id: "own", type: "picture", image: old }] });
  await write.update({ id, values: { blocks: [] } });

  const { changes } = await replaceMedia(site, { id: old, with: fresh });
  expect(changes.map(({ locale }) => locale)).toEqual(["de-DE", "ja-JP"]);
  await write.update({ id, values: { blocks: [{ ...hero(null), heading: "Presents" }] } });
  expect((await live(id, "de-DE")).blocks).toMatchObject([{ heading: "Presents", image: { id: fresh, alt: "Meer" } }]);
  const { blocks } = await live(id, "ja-JP");
  expect(blocks.map(({ heading, image }) => heading ?? image.id)).toEqual(["Presents", fresh]);
  expect(await timelineDrift(site)).toEqual({});
});

test("a campaign that has replaced the file is not told that it has changed since", async () => {
  const [old, fresh, film] = [await upload("old"), await upload("new"), await upload("film")];
  const book = writer(site, books);
  const { id } = await book.create({ values: { title: "Tides", coverImage: old, ...ready } });
  await book.createRow({ id, version: "Film", values: { ownFields: [], coverImage: film, ...during(2, 4), ...ready } });
  await replaceMedia(site, { id: old, with: fresh });
  const [usual, campaign] = await book.rows(id);
  expect(campaign).toMatchObject({
    revision: 1,
    coverImage: { id: film },
    replacedValues: { coverImage: usual.coverImage },
  });
});

test("webhooks hear of each market that shows the file, and nothing of the trash", async () => {
  const [old, fresh] = [await upload("old"), await upload("new")];
  await write.deleteRecord({ id: await page([hero(old)]) });
  const id = await page([hero(old)]);
  await localize(id, "de-DE", { title: "Geschenke" });
  await addEndpoint();
  await deliver();
  await replaceMedia(site, { id: old, with: fresh });
  const sent = (await deliver()).map(({ body }) => JSON.parse(body));
  expect(sent).toMatchObject([{ type: "record.updated", data: { records: [{ id }] } }]);
  expect(sent[0].data.records[0].locales.map(({ locale }) => locale)).toEqual(bookstore.locales);
});

test("an image in a text is replaced, and its translation stays current", async () => {
  const [old, fresh] = [await upload("old"), await upload("new")];
  const body = (words) => `<p>${words}</p><img data-media="${old}" alt="${words}">`;
  const values = {
    title: "Sea",
    slug: "sea",
    body: body("Sea"),
    blocks: [{ id: "a", type: "text", body: body("Tide") }],
  };
  const { id } = await write.create({ values: { ...values, ...ready } });
  await localize(id, "de-DE", { body: body("Meer"), "blocks.a.body": body("Flut") });
  const paper = await uploadMedia(site, { name: "a.pdf", bytes: PDF });
  await expect(replaceMedia(site, { id: old, with: paper.id })).rejects.toThrow("application/pdf");

  expect((await replaceMedia(site, { id: old, with: fresh })).total).toBe(4);
  const [rows, german] = [await write.rows(id), await rowOf(id, "de-DE")];
  expect([german.body, valueAt(german, "blocks.a.body")].flatMap(embeddedImages)).toMatchObject([
    { id: fresh, alt: "Meer" },
    { id: fresh, alt: "Flut" },
  ]);
  const pairs = await pairsOfRecord(site.db, resourceOfTable(bookstore, "info_pages"), id);
  for (const path of ["body", "blocks.a.body"])
    expect(fieldStanding(german, path, rows, pairs, bookstore).state).toBe("translated");
  expect((await mediaDetails(site, old)).uses).toEqual([]);
});
