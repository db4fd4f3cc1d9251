import { expect, test } from "vitest";
import { createEvent, deleteEvent, updateEvent, writer } from "../../lib";
import { listDrafts } from "../../lib/content/drafts/read-drafts";
import { listTrash } from "../../lib/features/trash/deletions";
import { emptyTrash, purgeDeletion } from "../../lib/features/trash/purge";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { drafts, revisions } from "../../lib/schema/system-tables";
import { openProducts } from "../support/products";
import { addRecord, names } from "../support/records";
import { day, during } from "../support/site";
import { products, tags } from "../support/tables";

const { site, write, resource, add, rowOf } = await openProducts();
const trash = async (paging?) => (await listTrash(site, paging)).items;
const restoreLatest = async (options = {}) => restoreDeletion(site, resource, { ...(await trash())[0], ...options });
const later = (days, table = products) => writer(site.at(day(days)), table);

test("the trash lists each deletion across resources, the latest first", async () => {
  const id = await add({ name: "Kettle" }, { locale: "de-DE", name: "Kessel" }, { version: "Sale" });
  const tag = await addRecord(site, tags, { name: "Tag" });
  await later(1).deleteRow({ id, locale: "de-DE" });
  await later(2, tags).deleteRecord({ id: tag });
  await later(3).deleteVersion({ id, version: "Sale" });
  expect(await trash()).toMatchObject([
    { resource: "products", extent: "version", versions: ["Sale"], deletedBy: "The admin" },
    { resource: "tags", extent: "record" },
    { title: "Kessel", extent: "rows", locales: ["de-DE"] },
  ]);
  expect(await trash({ page: 2, limit: 1 })).toMatchObject([{ resource: "tags" }]);
});

test("restoring a record brings back its draft, but not what had been deleted before it", async () => {
  const id = await add({ name: "Kettle" }, { locale: "de-DE" }, { version: "Mistake", name: "Oops" });
  await write.saveDraft({ id, values: { name: "Pot" } });
  await later(1).deleteVersion({ id, version: "Mistake" });
  await later(2).deleteRecord({ id });
  expect(await restoreLatest()).toHaveLength(2);
  expect(await names(site, products)).toEqual(["Kettle"]);
  expect((await listDrafts(site)).items).toHaveLength(1);

  await restoreLatest({ offline: true });
  expect(await rowOf(id, "Mistake")).toMatchObject({ publishReady: false });
  expect(await trash()).toEqual([]);
});

test("a restored translation takes the synced values that its version has by now", async () => {
  const id = await add({ name: "Kettle", code: "old" }, { locale: "de-DE" });
  await write.deleteRow({ id, locale: "de-DE" });
  await write.update({ id, values: { code: "new" } });
  expect(await restoreLatest()).toMatchObject([{ code: "new" }]);
});

test("nothing is restored over a row that has been created anew", async () => {
  const id = await add({ name: "Kettle" }, { version: "Sale" }, { version: "Sale", locale: "de-DE" });
  await write.deleteVersion({ id, version: "Sale" });
  await write.createRow({ id, version: "Sale", locale: "de-DE" });
  await expect(restoreLatest()).rejects.toMatchObject({
    code: "conflict",
    message: expect.stringContaining("(Sale, de-DE)"),
  });
  expect(await write.rows(id)).toHaveLength(2);
});

test("a restored row rejoins its event where that is now, or is not ready if the event is gone", async () => {
  const event = await createEvent(site, { name: "Sale", ...during(1, 2) });
  const id = await add({ name: "Kettle", eventId: event.id });
  await write.deleteRecord({ id });
  await updateEvent(site, { id: event.id, values: during(5, 6) });
  expect(await restoreLatest()).toMatchObject([{ eventId: event.id, publishReady: true, ...during(5, 6) }]);

  await write.deleteRecord({ id });
  await deleteEvent(site, { id: event.id });
  expect(await restoreLatest()).toMatchObject([{ eventId: null, publishReady: false }]);
});

test("only an admin purges, and then the text is gone from the history and the drafts too", async () => {
  const id = await add({ name: "Kettle", code: "secret" });
  await write.saveDraft({ id, values: { code: "secret too" } });
  await write.deleteRecord({ id });
  const [deletion] = await trash();
  await expect(purgeDeletion(site.as("editor"), resource, deletion)).rejects.toMatchObject({ code: "forbidden" });
  await expect(restoreDeletion(site.as("translator"), resource, deletion)).rejects.toMatchObject({ code: "forbidden" });

  await purgeDeletion(site, resource, deletion);
  const left = await Promise.all([products, revisions, drafts].map((table) => site.db.select().from(table)));
  expect(JSON.stringify(left)).not.toContain("secret");
  expect(left[1].at(-1)).toMatchObject({ action: "purge", state: { name: "Kettle" } });
  await expect(restoreDeletion(site, resource, deletion)).rejects.toMatchObject({ code: "not-found" });
});

test("emptying the trash spares what is live and what was deleted after it was looked at", async () => {
  const [first, second] = [await add({ name: "Early" }), await add({ name: "Late" }), await add({ name: "Live" })];
  await later(1).deleteRecord({ id: first });
  await later(3).deleteRecord({ id: second });
  await emptyTrash(site, { upTo: day(2) });
  expect(await trash()).toMatchObject([{ title: "Late" }]);
  expect(await names(site, products)).toEqual(["Live"]);
});
