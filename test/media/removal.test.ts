import { utimes } from "node:fs/promises";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { discardDrafts, rendition, writer } from "../../lib";
import { listMedia, mediaDetails } from "../../lib/features/media/library";
import { cleanMedia, deleteMedia } from "../../lib/features/media/remove";
import { emptyTrash } from "../../lib/features/trash/purge";
import { day, NOW } from "../support/site";
import { keysOf, openMediaSite } from "./support";
import { albums } from "./tables";

const { site, upload, write, create, get } = await openMediaSite();
const library = async () => (await listMedia(site)).items.map(({ name }) => name).sort();
const uploaded = async (name) => ({ id: (await upload(name)).id });

test("used by covers rows, groups, drafts and the trash, as far as the user may see them", async () => {
  const photo = await uploaded("a");
  const row = await create({ name: "Row", photo });
  await write.localize({ id: row.id, locale: "de-DE" });
  await write.saveDraft({ id: (await create({ name: "Draft" })).id, values: { slides: [{ picture: photo }] } });
  await write.deleteRecord({ id: (await create({ name: "Gone", logo: photo })).id });
  await create({ name: "Other", photo: await uploaded("b") });
  const uses = async (context) =>
    (await mediaDetails(context, photo.id)).uses.map(
      ({ title, locale, field, place }) => `${title} ${locale} ${field} ${place}`,
    );
  const unhidden = ["Gone en-US logo trash", "Draft en-US slides draft"];
  expect(await uses(site)).toEqual(["Row en-US photo row", "Row de-DE photo row", ...unhidden]);
  expect(await uses(site.as("viewer", { viewLocales: ["en-US"] }))).toEqual(["Row en-US photo row", ...unhidden]);
  expect(await uses(site.as("blind"))).toEqual(unhidden);
});

test("a file in use cannot be deleted, seen or not, and one in the history takes the right to purge", async () => {
  const photo = await uploaded("a");
  const { id } = await create({ photo });
  await expect(deleteMedia(site.as("blind"), photo.id)).rejects.toThrow("There is no file");
  await expect(deleteMedia(site, photo.id)).rejects.toThrow("is still used");
  await write.update({ id, values: { photo: null } });
  await expect(deleteMedia(site.as("editor"), photo.id)).rejects.toThrow("the right to purge");
  await deleteMedia(site, photo.id);
  expect(await keysOf(site.storage)).toEqual([]);
  await expect(write.restoreRevision({ id, to: 1 })).rejects.toThrow("There is no file");
});

test("purging removes what nothing uses any more, with its renditions, and nothing else", async () => {
  const [alone, row, draft, revision] = await Promise.all(
    ["alone", "row", "draft", "revision", "never used"].map(uploaded),
  );
  const doomed = await create({ photo: alone, slides: [row, draft, revision].map((picture) => ({ picture })) });
  const { id } = await create({ photo: revision, slides: [{ picture: row }] });
  await write.update({ id, values: { photo: null } });
  await write.saveDraft({ id, values: { logo: draft } });
  const { url } = rendition(doomed.photo, { width: 100 });
  await write.deleteRecord({ id: doomed.id });
  expect((await cleanMedia(site)).unused).toEqual([]);
  expect((await get(url)).status).toBe(200);

  await emptyTrash(site, { upTo: NOW });
  expect(await library()).toEqual(["draft", "never used", "revision", "row"]);
  expect(await keysOf(site.storage)).toHaveLength(4);
  expect((await get(url)).status).toBe(404);
});

test("a deletion waits for a write that is adding a use, and is then refused", async () => {
  const photo = await uploaded("a");
  let deletion;
  await site.db.transaction(async (db) => {
    await writer({ ...site, db }, albums).create({ values: { name: "Late", photo } });
    deletion = deleteMedia(site, photo.id).catch(({ message }) => message);
    const waiting = sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
    await expect.poll(async () => (await site.db.execute(waiting)).length).toBe(1);
  });
  expect(await deletion).toContain("is still used");
});

test("cleaning takes unused and stray files, never-used ones when asked, and none in a dry run", async () => {
  const { draft } = await write.saveDraft({ id: (await create({})).id, values: { photo: await uploaded("dropped") } });
  await discardDrafts(site, { drafts: [draft] });
  await upload("never used");
  for (const [key, time] of [
    ["originals/old", day(-2)],
    ["originals/new", NOW],
  ] as const) {
    await site.storage.put(key, Buffer.from("x"));
    await utimes(join(site.uploads, key), time, time);
  }
  const clean = async (context, options) => {
    const { unused, strays } = await cleanMedia(context, options);
    return [...unused.map(({ name }) => name), ...strays.map(({ key }) => key)];
  };
  await expect(clean(site.as("editor"), {})).rejects.toThrow("may not purge");
  expect(await clean(site, { dryRun: true })).toEqual(["dropped", "originals/old"]);
  expect(await keysOf(site.storage)).toHaveLength(4);
  expect(await clean(site, { neverUsed: true })).toEqual(["dropped", "originals/old"]);
  expect(await clean(site.at(day(2)), { neverUsed: true })).toEqual(["never used", "originals/new"]);
  expect([await library(), await keysOf(site.storage)]).toEqual([[], []]);
});

test("a row uses only the files that it has of its own, also in an item that is out of sight", async () => {
  const [photo, slide, german] = [await uploaded("a"), await uploaded("b"), await uploaded("c")];
  const { id } = await create({ photo, slides: [{ picture: slide }, { caption: "Two" }] });
  const { slides } = await write.createRow({ id, locale: "de-DE", inherit: true });
  await write.update({ id, locale: "de-DE", values: { slides: [slides[0], { ...slides[1], picture: german }] } });
  const usersOf = async (file) => (await mediaDetails(site, file.id)).uses.map(({ locale }) => locale);
  expect([await usersOf(photo), await usersOf(slide), await usersOf(german)]).toEqual([
    ["en-US"],
    ["en-US"],
    ["de-DE"],
  ]);

  await write.update({ id, values: { slides: [slides[0]] } });
  expect((await write.rows(id))[1].slides).toHaveLength(1);
  await expect(deleteMedia(site, german.id)).rejects.toThrow("is still used");

  await write.deleteRow({ id, locale: "de-DE" });
  await write.update({ id, values: { photo: null } });
  expect(await usersOf(photo)).toEqual([]);
  await deleteMedia(site, photo.id);
});
