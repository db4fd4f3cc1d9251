import { expect, test } from "vitest";
import config from "../../almanac.config";
import { books, infoPages } from "../../db/schema";
import { uploadMedia, writer } from "../../lib";
import { saveDraft } from "../../lib/features/drafts/save-draft";
import { createFolder, listFolders, moveMedia } from "../../lib/features/media/folders";
import { listMedia, mediaDetails } from "../../lib/features/media/library";
import { browseMedia } from "../../lib/features/media/library-view";
import { deleteMedia } from "../../lib/features/media/remove";
import { replaceMedia, updateMedia } from "../../lib/features/media/replace";
import { openBookstore } from "../support/bookstore";
import { openInstance } from "../support/instance";
import { addRecord, invalid } from "../support/records";
import { halves } from "./support";

const actions = ["read", "edit", "create", "publish", "delete"];
const roles = new Map([
  ...config.roles,
  ["no-covers", { actions, resources: { books: { hidden: ["coverImage"] } } }],
  ["no-pages", { actions, resources: { pages: { actions: [] } } }],
]);
const { site, add, write, resource } = await openBookstore({ ...config, roles });
const [noCovers, noPages, german] = [
  site.as("no-covers"),
  site.as("no-pages"),
  site.as("editor", { viewLocales: ["de-DE"] }),
];

const bytes = await halves().png().toBuffer();
const upload = async (name, folderId?) => (await uploadMedia(site, { name, bytes, folderId })).id;
const inText = (id) => `<img data-media="${id}" alt="A">`;
const names = async (context, query?) =>
  (await listMedia(context, query)).items.map(({ name }) => name.split(".")[0]).sort();

test("a file is kept from someone if only fields, resources or locales that they may not see use it", async () => {
  const [cover, page, japanese, shared, drafted] = await Promise.all(
    ["cover", "page", "japanese", "shared", "drafted", "unused"].map((name) => upload(name)),
  );
  const id = await add(
    { title: "Emma", coverImage: cover },
    { locale: "ja-JP", title: "エマ", review: inText(japanese) },
  );
  await add({ title: "Other", coverImage: shared, review: inText(shared) });
  await addRecord(site, infoPages, { title: "About", blocks: [{ type: "text", body: inText(page) }] });
  await saveDraft(site, resource, { id, version: "Default", locale: "ja-JP", values: { coverImage: drafted } });

  expect(await names(site)).toHaveLength(6);
  expect(await names(noCovers)).toEqual(["japanese", "page", "shared", "unused"]);
  expect(await names(noPages)).toEqual(["cover", "drafted", "japanese", "shared", "unused"]);
  expect(await names(german)).toEqual(["cover", "page", "shared", "unused"]);

  await saveDraft(site, resource, { id, version: "Default", values: { review: inText(japanese) } });
  expect(await names(german)).toContain("japanese");
  await write.deleteRecord({ id });
  expect(await names(noCovers)).not.toContain("cover");
});

test("it is then in no search, chooser or count, and no operation knows its id", async () => {
  const folder = (await createFolder(site, { name: "Covers" })).id;
  const [id, open] = [await upload("secret", folder), await upload("open", folder)];
  await add({ title: "Emma", coverImage: id });

  expect([await names(noCovers, { q: "secret" }), await names(noCovers, { use: "used" })]).toEqual([[], []]);
  expect(await browseMedia(noCovers, { folder, q: "" })).toMatchObject({
    folders: [{ files: 1 }],
    page: { items: [{ id: open }] },
  });
  expect([await listFolders(noCovers), await listFolders(site)]).toMatchObject([[{ files: 1 }], [{ files: 2 }]]);
  const attempts = [
    () => mediaDetails(noCovers, id),
    () => updateMedia(noCovers, { id, folderId: null }),
    () => moveMedia(noCovers, { ids: [open, id], folderId: null }),
    () => replaceMedia(noCovers, { id, with: open }),
    () => deleteMedia(noCovers, id),
  ];
  for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject({ code: "not-found" });
  await expect(replaceMedia(noCovers, { id: open, with: id })).rejects.toMatchObject(invalid("with"));
  const guessing = writer(noCovers, books).create({ values: { title: "Guess", review: inText(id) } });
  await expect(guessing).rejects.toMatchObject(invalid("review"));
});

test("a server's cache follows rows and drafts at once, and keeps roles apart", async () => {
  const { context } = await openInstance(site);
  const [cover, id] = [await upload("cover"), await add({ title: "Emma" })];
  const seen = () => Promise.all([noCovers, noPages].map(({ actor }) => names({ ...context, actor })));
  expect(await seen()).toEqual([["cover"], ["cover"]]);
  await writer(context, books).update({ id, version: "Default", values: { coverImage: cover } });
  expect(await seen()).toEqual([[], ["cover"]]);
  await saveDraft(context, resource, { id, version: "Default", values: { title: "Draft" } });
  expect(await seen()).toEqual([[], ["cover"]]);
  await saveDraft(context, resource, { id, version: "Default", values: { review: inText(cover) } });
  expect(await seen()).toEqual([["cover"], ["cover"]]);
});
