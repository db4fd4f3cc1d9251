import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { books, infoPages } from "../../db/schema";
import { reader, uploadMedia, writer } from "../../lib";
import { linkTargets } from "../../lib/admin/search-view";
import { readableText } from "../../lib/base/rich-text/readable-text";
import { embeddedImages, linkedRecords, withImageReplaced } from "../../lib/base/rich-text/references";
import { restoreRevision } from "../../lib/content/writes/restore-revision";
import { exportRecords } from "../../lib/features/export/export-records";
import { importTable } from "../../lib/features/import/import-table";
import { mediaDetails } from "../../lib/features/media/library";
import { deleteMedia } from "../../lib/features/media/remove";
import { emptyTrash } from "../../lib/features/trash/purge";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { serveMedia } from "../../lib/http/media/serve";
import { requireResource } from "../../lib/model/config/find-resource";
import { halves, PDF } from "../media/support";
import { openApi, problem } from "../support/api";
import { openInstance } from "../support/instance";
import { day, during } from "../support/site";

const { site, admin, visitor } = await openApi();
const write = writer(site, infoPages);
const resource = requireResource(bookstore, "pages");
const ready = { publishReady: true };

const page = (title, values = {}) => write.create({ values: { title, ...ready, ...values } });
const upload = async (name = "halves.png") => uploadMedia(site, { name, bytes: await halves().png().toBuffer() });
const link = (id, text = "Help") => `<a data-record="pages/${id}">${text}</a>`;
const image = (id, alt = "Halves") => `<img data-media="${id}" alt="${alt}">`;
const inColumn = (body) => [{ type: "columns", first: [{ type: "text", body }] }];
const read = (id, modes = {}) => reader(site, infoPages).get(id, modes);
const hrefs = (value) => [...JSON.stringify(value).matchAll(/href=\\"([^\\]*)/g)].map(([, href]) => href);
const TABLE =
  '<table><tbody><tr><th colspan="2"><p>Post</p></th></tr><tr><td><p>Days</p></td><td></td></tr></tbody></table>';

describe("what a text may hold", () => {
  test("a table has one spelling", async () => {
    const sent = `<table>\n<thead><tr> <th scope="col" colspan=2><p>Post</p></th></tr></thead>
      <tr><td rowspan="1"><div>Days</div><td></table>`;
    expect((await page("Table", { body: sent })).body).toBe(TABLE);
  });

  test.each([
    ["<tr><td>a</td></tr>", "A table holds rows"],
    ["<table>a<tr><td>b</td></tr></table>", "A table holds rows"],
    ["<table><tr><p>a</p></tr></table>", "A table holds rows"],
    [`<table><tr><td>${TABLE}</td></tr></table>`, "<table> cannot be inside <td>"],
    ['<table><tr><td colspan="5000">a</td></tr></table>', "from 1 to 100"],
    ['<table><tr><td style="color:red">a</td></tr></table>', '"style"'],
    ['<img src="https://example.com/a.png">', "must come from the media library"],
    ['<img data-media="1" onerror="x">', '"onerror"'],
    ['<a href="/x"><img data-media="1"></a>', "<img> cannot be inside <a>"],
    [image(404), "There is no file 404"],
    ['<a data-record="pages">a</a>', "must look like"],
    ['<a data-record="pages/1" href="javascript:x">a</a>', "must start with"],
    [link(404), "There is no record 404 in pages"],
    ['<a data-record="settings/1">a</a>', "not a resource with pages"],
  ])("%.50s is refused at any depth", async (body, message) => {
    await expect(page("Bad", { body })).rejects.toThrow(message);
    await expect(page("Bad", { blocks: inColumn(body) })).rejects.toThrow(message);
  });

  test("diffs show cells, images and targets, and filters see only the words", async () => {
    const [{ id }, help] = [await upload(), await page("Help")];
    const { body } = await page("All", { body: `<p>See ${link(help.id)}</p>${image(id)}${TABLE}` });
    expect(readableText(body)).toBe(`See [Help](pages/${help.id})\n![Halves](#${id})\n‖‖ Post |\n| Days |  |`);
    const count = (contains) => reader(site, infoPages).count({ where: { body: { contains } } });
    expect(await Promise.all(["see help post days", "postdays", "data-key", "table"].map(count))).toEqual([1, 0, 0, 0]);
  });
});

describe("a link to a record", () => {
  test("follows a rename, a move and the reader's locale, at any depth", async () => {
    const [help, about] = [await page("Help"), await page("About")];
    const { id } = await page("Home", { body: `<p>${link(help.id)}</p>`, blocks: inColumn(link(help.id)) });
    await write.localize({ id: help.id, locale: "de-DE", inherit: true, values: { slug: "hilfe", ...ready } });
    await write.update({ id: help.id, values: { slug: "support", parent: about.id } });
    expect(hrefs(await read(id))).toEqual(Array(2).fill("/en-US/pages/about/support"));
    expect(hrefs((await visitor(`GET /pages/${id}?locale=de-CH`)).data)).toEqual(
      Array(2).fill("/de-CH/pages/about/hilfe"),
    );
    const child = await page("Child", { parent: id });
    expect(hrefs((await read(child.id, { include: ["parent"] })).parent)).toHaveLength(2);
  });

  test("is plain text until its target is live, and a preview sees it as it will be", async () => {
    const [sale, hidden] = [await page("Sale", during(5, 8)), await page("Hidden", { publishReady: false })];
    const { id } = await page("Home", { body: `<p>${link(sale.id, "<em>Sale</em>")} ${link(hidden.id)}</p>` });
    expect((await read(id)).body).toBe("<p><em>Sale</em> Help</p>");
    expect(hrefs(await read(id, { ignoreReady: true }))).toEqual(["/en-US/pages/hidden"]);
    await write.saveDraft({ id: sale.id, values: { slug: "bargains" } });
    expect(hrefs(await read(id, { at: day(6) }))).toEqual(["/en-US/pages/sale"]);
    expect(hrefs(await read(id, { at: day(6), includeDrafts: true }))).toEqual(["/en-US/pages/bargains"]);
  });

  test("ends a cached answer when its target comes, moves or goes", async () => {
    const about = await page("About");
    const sale = await page("Sale", { parent: about.id, ...during(5, 8) });
    const { id } = await writer(site, books).create({ values: { title: "A", review: link(sale.id), ...ready } });
    const server = await openInstance(site);
    const served = async () => hrefs((await server.visitor(`GET /books/${id}`)).data);
    expect([await served(), Boolean(server.kept(`/books/${id}`))]).toEqual([[], true]);
    server.clock.now = day(5);
    expect(await served()).toEqual(["/en-US/pages/about/sale"]);
    await writer(server.context, infoPages).update({ id: about.id, values: { slug: "shop" } });
    expect(await served()).toEqual(["/en-US/pages/shop/sale"]);
    server.clock.now = day(8);
    expect(await served()).toEqual([]);
  });

  test("whose target is purged stops neither an edit, a translation nor a restore", async () => {
    const help = await page("Help");
    const { id } = await page("Home", { body: link(help.id) });
    await write.deleteRecord({ id: help.id });
    await emptyTrash(site, { upTo: day(1) });
    await write.update({ id, values: { body: link(help.id, "Edited") } });
    await write.localize({ id, locale: "de-DE", values: { body: link(help.id, "Hilfe") } });
    await write.update({ id, values: { body: "Gone" } });
    expect((await restoreRevision(site, resource, { id, to: 1 })).body).toBe("Help");
  });

  test("is chosen among the records that have pages", async () => {
    const help = await page("Help");
    await admin("POST /banners", { text: "Help us" });
    const linked = { resource: "pages", id: help.id };
    expect(await linkTargets(site, { search: "help", linked })).toEqual({
      isOffered: true,
      hits: [{ ...linked, title: "Help" }],
      linkedTitle: "Help",
    });
  });
});

describe("an image", () => {
  test("is completed from the library, read with its sizes and without its key, and can be sent back", async () => {
    const [file, help] = [await upload(), await page("Help")];
    const sent = `<img data-media="${file.id}" width="1" data-seal="made-up" alt="A &quot;b&quot;"><p>${link(help.id)}</p>`;
    const stored = await page("Home", { body: sent, blocks: inColumn(sent) });
    expect(embeddedImages(stored.body)).toMatchObject([{ id: file.id, key: file.key, width: 400, alt: 'A "b"' }]);
    expect(linkedRecords(stored.body)).toEqual([{ resource: "pages", id: help.id }]);

    const { body, blocks } = (await visitor(`GET /pages/${stored.id}`)).data;
    expect(blocks[0].first[0].body).toBe(body);
    expect(body).toMatch(/srcset="\/media\/\S+w320\.webp 320w, \S+ 400w"/);
    expect(body).not.toContain(file.key);
    const served = await serveMedia(site, new Request(`http://site.test${/ src="(\S+)"/.exec(body)[1]}`));
    expect(served.status).toBe(200);

    expect((await admin(`PATCH /pages/${stored.id}/versions/Default`, { body, blocks })).data).toMatchObject({
      body: stored.body,
      revision: stored.revision,
    });
  });

  test("must be an image of this library, with an alt text that fits", async () => {
    const [pdf, file] = [await uploadMedia(site, { name: "a.pdf", bytes: PDF }), await upload()];
    for (const body of [image(pdf.id), image(file.id, "a".repeat(501)), `<img data-media="${file.id}" data-key="x">`])
      expect(await admin("POST /pages", { title: "Bad", body })).toMatchObject(problem(422, "body"));
  });

  test.each([
    ["body", (body) => ({ body })],
    ["blocks", (body) => ({ blocks: inColumn(body) })],
  ])("in %s is a use of its upload: in a draft, a partial row and the history", async (field, holding) => {
    const [drafted, translated] = [await upload("a.png"), await upload("b.png")];
    const { id } = await page("Home");
    await write.saveDraft({ id, values: holding(image(drafted.id)) });
    await write.localize({ id, locale: "de-DE", inherit: true, values: holding(image(translated.id)) });
    expect((await mediaDetails(site, drafted.id)).uses).toMatchObject([{ field, place: "draft" }]);
    expect((await mediaDetails(site, translated.id)).uses).toMatchObject([{ field, locale: "de-DE", place: "row" }]);
    for (const file of [drafted, translated]) await expect(deleteMedia(site, file.id)).rejects.toThrow("is still used");
    await write.update({ id, locale: "de-DE", values: holding("Text") });
    await expect(deleteMedia(site.as("editor"), translated.id)).rejects.toThrow("the right to purge");
  });

  test("is swapped for another upload, and keeps its alt text", async () => {
    const [old, other] = [await upload("a.png"), await upload("b.png")];
    const { id, body } = await page("Home", { body: image(old.id) });
    const swapped = await write.update({ id, values: { body: withImageReplaced(body, old.key, { id: other.id }) } });
    expect(embeddedImages(swapped.body)).toMatchObject([{ id: other.id, key: other.key, alt: "Halves" }]);
  });
});

describe("in files", () => {
  async function fullPage() {
    const [file, help] = [await upload(), await page("Help")];
    return page("Home", { body: `<p>${link(help.id)}</p>${image(file.id)}${image(file.id, "")}${TABLE}` });
  }

  test("XLIFF has links, images and cells as codes, and alt texts to translate", async () => {
    const { id, body } = await fullPage();
    const { xml } = await exportXliff(site, { locale: "de-DE", resource });
    expect(xml).toContain('<g id="3" ctype="x-html-img">Halves</g><x id="4" ctype="image"/>');
    expect(xml).not.toMatch(/data-record|data-key/);
    const translated = (change) =>
      Buffer.from(
        xml.replace(/<source>(.*Halves.*)<\/source>/, (all, text) => `${all}<target>${change(text)}</target>`),
      );
    const outOfItsCell = (text) => text.replace("Days", "").replace(/<g id="5"[^>]*>/, "$&Tage");
    await expect(importXliff(site, translated(outOfItsCell))).rejects.toThrow("must be in a cell");
    const inGerman = (text) => text.replace("Halves", "Hälften").replace("Days", "Tage");
    await importXliff(site, translated(inGerman));
    expect((await write.rows(id)).find(({ locale }) => locale === "de-DE").body).toBe(inGerman(body));
  });

  test.each(["csv", "json"] as const)("a %s export comes back with its text unchanged", async (format) => {
    const { id, body } = await fullPage();
    const pieces = [];
    await exportRecords(site, resource, { format, selection: {} }, async (piece) => pieces.push(Buffer.from(piece)));
    const file = Buffer.from(Buffer.concat(pieces).toString().replace("Days", "Weeks"));
    await importTable(site, resource, file, { key: "id" });
    expect((await write.rows(id))[0].body).toBe(body.replace("Days", "Weeks"));
  });
});
