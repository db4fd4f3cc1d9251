import { eq } from "drizzle-orm";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { defineConfig, fileUrl, publishDrafts, reader, rendition, replaceMedia, resource } from "../../lib";
import { mediaDetails } from "../../lib/features/media/library";
import { updateMedia } from "../../lib/features/media/replace";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { revisions } from "../../lib/schema/system-tables";
import { NOW } from "../support/site";
import { look, openMediaSite, PDF } from "./support";
import { albums, mediaConfig } from "./tables";

const { site, upload, write, create, get } = await openMediaSite();
const plain = async (name, width, height) =>
  upload(
    name,
    await sharp({ create: { width, height, channels: 3, background: "blue" } })
      .png()
      .toBuffer(),
  );
const replace = (from, to, context = site, dryRun = false) =>
  replaceMedia(context, { id: from.id, with: to.id, dryRun });
const rowOf = async (id, locale = "en-US") => (await write.rows(id)).find((row) => row.locale === locale);
const everything = async () => [
  await site.db.select().from(albums).orderBy(albums.rowId),
  await site.db.$count(revisions),
];
const places = ({ changes }) =>
  changes.map(({ title, locale, field, place }) => `${title} ${locale} ${field} ${place}`);

function configWith(options, roles = {}) {
  const config = defineConfig({
    name: "Albums",
    locales: mediaConfig.locales,
    resources: [resource(albums, options)],
    roles,
  });
  return { ...site, config };
}

describe("replacing", () => {
  test("reaches locales, groups, drafts and the trash, as its dry run says", async () => {
    const [old, fresh] = [await upload("old.png"), await plain("new.png", 400, 200)];
    const row = await create({ name: "Row", photo: { id: old.id, alt: "Sea" }, logo: old.id });
    await write.localize({ id: row.id, locale: "de-DE", values: { photo: { id: old.id, alt: "Meer" } } });
    const drafted = await create({ name: "Draft" });
    await write.saveDraft({ id: drafted.id, values: { slides: [{ picture: old.id }] } });
    const gone = await create({ name: "Gone", photo: old.id });
    await write.saveDraft({ id: gone.id, values: { photo: { id: old.id, alt: "Sea" } } });
    await write.deleteRecord({ id: gone.id });

    const before = await everything();
    const plan = await replace(old, fresh, site, true);
    expect(await everything()).toEqual(before);
    expect(places(plan)).toEqual([
      ...["Row en-US photo row", "Row en-US logo row", "Row de-DE photo row", "Row de-DE logo row"],
      ...["Draft en-US slides draft", "Gone en-US photo trash"],
    ]);
    expect(await replace(old, fresh)).toEqual(plan);
    expect((await mediaDetails(site, old.id)).uses).toEqual([]);
    expect((await mediaDetails(site, fresh.id)).uses).toHaveLength(6);
    expect((await write.rows(row.id)).map(({ photo }) => `${photo.name} ${photo.alt}`)).toEqual([
      "new.png Sea",
      "new.png Meer",
    ]);
    expect(await site.db.$count(revisions, eq(revisions.action, "replace-file"))).toBe(3);
    const [restored] = await restoreDeletion(site, mediaConfig.resources[0], { id: gone.id, deletedAt: NOW });
    expect(restored.photo).toMatchObject({ id: fresh.id });
  });

  test("leaves former addresses and revisions working", async () => {
    const [old, fresh] = [await upload(), await plain("new.png", 400, 200)];
    const { id, photo } = await create({ photo: old.id });
    await replace(old, fresh);
    const live = await reader(site, albums).get(id, { locale: "en-US" });
    expect(await look(await get(rendition(live.photo, { width: 100 }).url))).toBe("100×50 blue blue");
    expect(await look(await get(rendition(photo, { width: 100 }).url))).toBe("100×50 red blue");
    expect((await write.restoreRevision({ id, to: 1 })).photo).toEqual(photo);
  });

  test.each([
    [800, 400, { x: 200, y: 100, width: 200, height: 100 }, { x: 400, y: 0, width: 400, height: 400 }, 0],
    [300, 600, { x: 0, y: 450, width: 300, height: 150 }, { x: 0, y: 300, width: 300, height: 300 }, 2],
  ])("carries crops and focal points over to %i × %i pixels", async (width, height, ofPhoto, ofLogo, reframed) => {
    const [old, fresh] = [await upload(), await plain("new.png", width, height)];
    const focus = { x: 0.9, y: 0.9 };
    const crop = { x: 100, y: 50, width: 100, height: 50 };
    const { id } = await create({ photo: { id: old.id, crop, focus }, logo: { id: old.id, focus } });
    expect(await replace(old, fresh)).toMatchObject({ total: 2, reframed });
    const { photo, logo } = await rowOf(id);
    expect([photo.crop, logo.crop, photo.focus]).toEqual([ofPhoto, ofLogo, focus]);
    expect((await get(rendition(photo, { width: 100 }).url)).status).toBe(200);
  });

  test("a draft over a replaced field publishes without a conflict, and keeps the new file", async () => {
    const [old, fresh] = [await upload(), await plain("new.png", 800, 400)];
    const { id } = await create({ photo: old.id });
    const { draft } = await write.saveDraft({ id, values: { photo: { id: old.id, alt: "Sea" } } });
    await replace(old, fresh);
    await expect(publishDrafts(site, { drafts: [draft] })).rejects.toThrow("since you saw it");
    await publishDrafts(site, { drafts: [{ id: draft.id }] });
    expect((await rowOf(id)).photo).toMatchObject({ id: fresh.id, alt: "Sea" });
  });

  test("a file that one field does not take replaces nothing", async () => {
    const [old, paper] = [await upload(), await upload("a.pdf", PDF)];
    await create({ name: "Winter", slides: [{ picture: old.id }] });
    for (const dryRun of [true, false])
      await expect(replace(old, paper, site, dryRun)).rejects.toThrow(/"Winter".*slides.*application\/pdf/);
    await expect(replace(old, old)).rejects.toThrow("cannot replace itself");
    await expect(replace(old, { id: 999999 })).rejects.toThrow("There is no file 999999");
  });

  test("a site's validator is heard, and a hook that fails takes it all back", async () => {
    const [old, small] = [await upload(), await plain("small.png", 40, 20)];
    await create({ photo: old.id });
    await write.saveDraft({ id: (await create({})).id, values: { photo: old.id } });
    const before = await everything();
    const strict = configWith({ validate: ({ photo }) => ({ photo: photo?.width < 100 ? "Too small." : undefined }) });
    await expect(replace(old, small, strict, true)).rejects.toThrow("Too small.");
    const failing = configWith({ hooks: { afterWrite: () => Promise.reject(new Error("Out of order")) } });
    await expect(replace(old, small, failing)).rejects.toThrow("Out of order");
    expect(await everything()).toEqual(before);
    expect((await mediaDetails(site, small.id)).uses).toEqual([]);
  });

  test("takes the right to publish all that it reaches, and names nothing that is hidden", async () => {
    const [old, fresh] = [await upload(), await upload()];
    const { id } = await create({ name: "Secret" });
    await write.localize({ id, locale: "de-DE", values: { photo: old.id } });
    const all = ["read", "edit", "publish"];
    const { config } = configWith(
      {},
      {
        writer: { actions: ["read", "edit"] },
        blind: { actions: all, resources: { albums: { hidden: ["photo"] } } },
        namer: { actions: all, resources: { albums: { editable: ["name"] } } },
      },
    );
    const as = (role, locales?) => ({ ...site.as(role, locales), config });
    // A use that all of them see keeps the file in their libraries.
    const open = await create({ name: "Open", slides: [{ picture: old.id }] });
    const before = await everything();
    for (const [context, refusal] of [
      [as("writer"), /may not change what is published/],
      [as("namer"), /"Secret".*may not change "photo"/],
      [as("admin", { editLocales: ["en-US"] }), /"Secret".*may not edit de-DE/],
      [as("blind"), /^This file is also used in content that The blind may not change\.$/],
      [as("admin", { viewLocales: ["en-US"] }), /^This file is also used in content that The admin may not change\.$/],
    ]) {
      for (const dryRun of [true, false]) await expect(replace(old, fresh, context, dryRun)).rejects.toThrow(refusal);
      await expect(updateMedia(context, { id: old.id, name: "other.png" })).rejects.toThrow(refusal);
    }
    expect(await everything()).toEqual(before);
    await write.update({ id: open.id, values: { slides: [] } });
    expect((await replace(old, fresh, as("admin", { editLocales: ["de-DE"] }))).total).toBe(1);
  });
});

describe("renaming", () => {
  test("reaches the values that hold the file and its download, and its former address stays", async () => {
    const paper = await upload("a.pdf", PDF);
    const { id, booklet } = await create({ booklet: paper.id });
    await updateMedia(site, { id: paper.id, name: "Programme.pdf" });
    expect((await rowOf(id)).booklet).toEqual({ ...booklet, name: "Programme.pdf" });
    expect((await get(fileUrl(booklet))).headers.get("content-disposition")).toContain("Programme.pdf");
    await write.update({ id, values: { booklet: null } });
    expect((await write.restoreRevision({ id, to: 1 })).booklet.name).toBe("Programme.pdf");
  });

  test("a file that nothing uses takes only the right to edit, and a sound name", async () => {
    const { id } = await upload();
    expect((await updateMedia(site.as("blind"), { id, name: " Sea.png " })).name).toBe("Sea.png");
    for (const name of ["", "..", "a/b.png", "a\u202Egnp.exe"])
      await expect(updateMedia(site, { id, name })).rejects.toThrow(/^name: /);
  });
});
