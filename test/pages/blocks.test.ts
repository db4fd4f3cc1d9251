import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { books, infoPages } from "../../db/schema";
import { createEvent, originOf, reader, writer } from "../../lib";
import { rowHistory } from "../../lib/content/history/row-history";
import { countHeadlines } from "../../lib/content/reads/headlines";
import { pairsOfRecord } from "../../lib/content/translation/pairs";
import { recordState } from "../../lib/content/translation/states";
import { confirmTranslation } from "../../lib/features/translation/confirm-translation";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { openApi, problem } from "../support/api";
import { day, during } from "../support/site";

const { site, admin, visitor, create } = await openApi();
const resource = resourceOfTable(bookstore, "info_pages");
const write = writer(site, infoPages);
const ready = { publishReady: true };
const live = (id, locale, at = day(0)) => reader(site, infoPages).get(id, { locale, at });
const words = async (...view) => (await live(...view)).blocks.map((block) => block.heading ?? block.body);

const BLOCKS = [
  { id: "hero", type: "hero", heading: "Gifts" },
  { id: "intro", type: "text", body: "<p>Hello</p>" },
  { id: "row", type: "bookRow", heading: "Picks" },
];

async function translatedPage() {
  const { id } = await write.create({ values: { title: "Gifts", slug: "gifts", blocks: BLOCKS, ...ready } });
  await write.localize({
    id,
    locale: "de-DE",
    inherit: true,
    values: { title: "Geschenke", "blocks.hero.heading": "Geschenke", ...ready },
  });
  return id;
}

describe("writing", () => {
  test("a new block gets an id and the fields that it leaves out", async () => {
    const { data } = await admin("POST /pages", {
      title: "A",
      blocks: [{ type: "bookRow" }, { type: "columns", first: [{ type: "text" }] }],
    });
    const id = expect.stringMatching(/^\w+$/);
    expect(data.blocks).toEqual([
      { id, type: "bookRow", heading: null, books: [] },
      { id, type: "columns", first: [{ id, type: "text", body: null }], second: [] },
    ]);
  });

  test.each([
    [[{ type: "video" }], /1, type: This must be one of hero, text/],
    [[{ type: "text" }, { type: "hero" }], /2, heading: This is required/],
    [[{ type: "text", colour: "red" }], /1, colour: There is no such field/],
    [
      [
        { type: "text", id: "a" },
        { type: "text", id: "a" },
      ],
      /same id/,
    ],
    [[{ type: "bookRow", books: [999] }], /no record 999 in books/],
    [[{ type: "columns", first: [{ type: "picture", image: 999 }] }], /999/],
  ])("%j is refused with its place", async (blocks, message) => {
    const answer = await admin("POST /pages", { title: "A", blocks });
    expect(answer).toMatchObject(problem(422, "blocks"));
    expect(answer.body.errors[0].detail).toMatch(message);
  });

  test("a path that leads nowhere is refused", async () => {
    const id = await translatedPage();
    expect(await admin(`PATCH /pages/${id}/versions/Default`, { "blocks.gone.heading": "A" })).toMatchObject(
      problem(422, "blocks.gone.heading"),
    );
  });

  test("history tells block by block what changed", async () => {
    const id = await translatedPage();
    const [hero, , row] = (await write.rows(id))[0].blocks;
    const written = await write.update({
      id,
      values: { blocks: [row, { ...hero, heading: "Presents" }, { type: "text" }] },
    });
    const [{ diffs }] = (await rowHistory(site, resource, written)).items;
    const told = diffs[0].items.map(({ kind, item, diffs: inner }) => [
      item.type,
      kind === "moved" ? "changed" : kind,
      inner.map(({ field }) => field),
    ]);
    expect(told).toEqual(
      expect.arrayContaining([
        ["hero", "changed", ["heading"]],
        ["text", "removed", []],
        ["text", "added", []],
      ]),
    );
    expect(diffs[0].items.filter(({ kind }) => kind === "moved")).toHaveLength(1);
  });
});

describe("reading", () => {
  test("a related record that is not live is left out, and can be included", async () => {
    const [shown, hidden] = [
      await create("/books", { title: "Shown", ...ready }),
      await create("/books", { title: "Hidden" }),
    ];
    const id = await create("/pages", { title: "A", blocks: [{ type: "bookRow", books: [hidden, shown] }], ...ready });
    expect((await visitor(`GET /pages/${id}`)).data.blocks[0].books).toEqual([shown]);
    const { data } = await visitor(`GET /pages/${id}?include=blocks.books&fields=blocks.books.title`);
    expect(data.blocks[0].books).toEqual([{ id: shown, title: "Shown" }]);
    expect(await visitor(`GET /pages/${id}?include=blocks.films`)).toMatchObject(problem(422, "include"));

    await admin(`PATCH /books/${hidden}/versions/Default`, ready);
    const { books: ids } = (await live(id, "en-US")).blocks[0];
    expect((await reader(site, books).getMany(ids)).map(({ title }) => title)).toEqual(["Hidden", "Shown"]);
  });

  test("a block of a type that is gone is left out, and a field that has come since is filled in", async () => {
    const id = await translatedPage();
    await site.db.update(infoPages).set({
      blocks: [
        { id: "a", type: "video" },
        { id: "b", type: "bookRow" },
      ],
    });
    expect((await live(id, "en-US")).blocks).toEqual([{ id: "b", type: "bookRow", heading: null, books: [] }]);
  });
});

describe("inheriting", () => {
  test("a market translates and hides, a campaign adds for a weekend, and reordering loses nothing", async () => {
    const id = await translatedPage();
    const shown = (await write.localize({ id, locale: "ja-JP", inherit: true })).blocks;
    await write.update({ id, locale: "ja-JP", values: { blocks: shown.toSpliced(1, 1), ...ready } });
    const { id: eventId } = await createEvent(site, { name: "Weekend", ...during(1, 3) });
    const blocks = [{ type: "hero", heading: "Sale" }, ...shown];
    await write.createRow({ id, version: "Weekend", values: { ownFields: [], blocks, eventId, ...ready } });
    await write.update({ id, values: { blocks: [...shown.toReversed(), { type: "text", body: "<p>New</p>" }] } });

    expect(await words(id, "de-CH")).toEqual(["Picks", "<p>Hello</p>", "Geschenke", "<p>New</p>"]);
    expect(await words(id, "ja-JP", day(2))).toEqual(["Sale", "Picks", "Gifts", "<p>New</p>"]);
    expect(await words(id, "ja-JP", day(3))).toEqual(["Picks", "Gifts", "<p>New</p>"]);
  });

  test("each text knows its own language", async () => {
    const id = await translatedPage();
    const page = await live(id, "de-CH");
    expect(["hero", "row"].map((block) => originOf(page, `blocks.${block}.heading`).locale)).toEqual([
      "de-DE",
      "en-US",
    ]);
    const { fieldLocales } = (await visitor(`GET /pages/${id}?locale=de-DE`)).data;
    expect([fieldLocales["blocks.hero.heading"], fieldLocales["blocks.row.heading"]]).toEqual([undefined, "en-US"]);
  });

  test("blocks inside blocks inherit one by one too", async () => {
    const first = [{ id: "a", type: "text", body: "<p>One</p>" }];
    const { id } = await write.create({
      values: { title: "A", slug: "a", blocks: [{ id: "c", type: "columns", first }], ...ready },
    });
    await write.localize({
      id,
      locale: "de-DE",
      inherit: true,
      values: { "blocks.c.first.a.body": "<p>Eins</p>", ...ready },
    });
    await write.update({
      id,
      values: { blocks: [{ id: "c", type: "columns", first: [{ type: "text", body: "<p>Zero</p>" }, ...first] }] },
    });
    expect((await live(id, "de-DE")).blocks[0].first.map(({ body }) => body)).toEqual(["<p>Zero</p>", "<p>Eins</p>"]);
  });
});

describe("translating", () => {
  async function stateOf(id, locale = "de-DE") {
    const [rows, pairs] = [await write.rows(id), await pairsOfRecord(site.db, resource, id)];
    const state = recordState(bookstore, resource, { rows, pairs }, { locale, now: day(0).getTime() });
    for (const mode of ["copy", "outdated"])
      expect(await countHeadlines(site, resource, { locale, mode, ids: [id] }), `${mode} in SQL`).toBe(
        Number(state === mode),
      );
    return state;
  }
  const translateAll = (id) =>
    write.update({
      id,
      locale: "de-DE",
      values: { "blocks.intro.body": "<p>Hallo</p>", "blocks.row.heading": "Auswahl" },
    });

  test("a text inside a block is untouched, translated, outdated and confirmed like any other", async () => {
    const id = await translatedPage();
    expect(await stateOf(id)).toBe("copy");
    await translateAll(id);
    expect(await stateOf(id)).toBe("translated");
    await write.update({ id, values: { "blocks.row.heading": "Top picks" } });
    expect(await stateOf(id)).toBe("outdated");
    await confirmTranslation(site, resource, { id, locale: "de-DE", field: "blocks.row.heading" });
    expect(await stateOf(id)).toBe("translated");
  });

  test("a block that the market hides needs no translation, and one that a campaign adds does", async () => {
    const id = await translatedPage();
    const { blocks } = (await write.rows(id))[1];
    await write.update({ id, locale: "de-DE", values: { blocks: blocks.slice(0, 1) } });
    expect(await stateOf(id)).toBe("translated");
    const added = [...(await write.rows(id))[0].blocks, { type: "hero", heading: "Sale" }];
    await write.createRow({ id, version: "Sale", values: { ownFields: [], blocks: added, ...during(1, 3), ...ready } });
    expect(await stateOf(id)).toBe("copy");
    expect((await exportXliff(site, { locale: "de-DE", resource })).xml.match(/<source>.*<\/source>/g)).toEqual([
      "<source>Sale</source>",
    ]);
  });

  test("XLIFF carries the texts there and back, past a reordering and a removal", async () => {
    const id = await translatedPage();
    const { xml, units } = await exportXliff(site, { locale: "ja-JP", resource });
    expect([units, xml]).toEqual([4, expect.stringContaining("Row of books: Heading of")]);
    const [hero, , row] = (await write.rows(id))[0].blocks;
    await write.update({ id, values: { blocks: [row, hero] } });
    const translated = xml.replace(
      /<source>(.*)<\/source>/g,
      (source, text) => `${source}<target>${text.replace(/Gifts|Picks|Hello/, "訳$&")}</target>`,
    );
    expect(await importXliff(site, Buffer.from(translated), { inherit: true })).toMatchObject({
      written: 3,
      orphaned: 1,
    });
    await write.update({ id, locale: "ja-JP", values: ready });
    expect([await words(id, "ja-JP"), await stateOf(id, "ja-JP")]).toEqual([["訳Picks", "訳Gifts"], "translated"]);
  });
});
