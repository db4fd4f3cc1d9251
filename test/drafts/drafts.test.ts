import { expect, test } from "vitest";
import { createEvent, discardDrafts, publishDrafts, reader, updateEvent, writer } from "../../lib";
import { conflictingFields } from "../../lib/content/drafts/draft";
import { listDrafts } from "../../lib/content/drafts/read-drafts";
import { missingRelated } from "../../lib/features/drafts/missing-related";
import { saveDraft } from "../../lib/features/drafts/save-draft";
import { overlap } from "../support/concurrency";
import { openProducts } from "../support/products";
import { addRecord, invalid, names } from "../support/records";
import { day, during } from "../support/site";
import { makers, products, tags } from "../support/tables";

const { site, write, resource, add, rowOf } = await openProducts();
const draftOn = async (id, values, address = {}) => (await write.saveDraft({ id, ...address, values })).draft;
const waiting = async () => (await listDrafts(site)).items;

test("a draft leaves the row as it is until it is published", async () => {
  const id = await add({ name: "Kettle", price: "20" });
  await draftOn(id, { name: "Copper kettle" });
  const draft = await draftOn(id, { price: "25" });
  expect(draft.values).toEqual({ name: "Copper kettle", price: "25.00" });
  expect(await rowOf(id)).toMatchObject({ name: "Kettle", revision: 1 });

  await publishDrafts(site, { drafts: [draft] });
  expect(await rowOf(id)).toMatchObject({ name: "Copper kettle", price: "25.00", revision: 2 });
  expect(await waiting()).toEqual([]);
});

test("a draft that is edited back to the row is gone", async () => {
  const id = await add({ name: "Kettle" });
  await draftOn(id, { name: "Pot" });
  expect(await draftOn(id, { name: "Kettle" })).toBeUndefined();
  expect(await waiting()).toEqual([]);
});

test("a draft is checked like a write, synced fields included", async () => {
  const id = await add({ name: "Kettle", code: "K" }, { locale: "de-DE" });
  await expect(draftOn(id, { name: "", price: "cheap" })).rejects.toMatchObject(invalid("name", "price"));
  await expect(draftOn(id, { code: "X" }, { locale: "de-DE" })).rejects.toMatchObject(invalid("code"));
  await draftOn(id, during(5));
  await expect(draftOn(id, { scheduledEndAt: day(4) })).rejects.toMatchObject(invalid("scheduledEndAt"));
});

test("changes to other fields of the row survive the publishing of a draft", async () => {
  const id = await add({ name: "Kettle", price: "20" });
  const draft = await draftOn(id, { name: "Pot" });
  await write.update({ id, values: { price: "30" } });
  await publishDrafts(site, { drafts: [draft] });
  expect(await rowOf(id)).toMatchObject({ name: "Pot", price: "30.00" });
});

test("one conflict holds back the whole selection, until the field is sent again", async () => {
  const [calm, contested] = [await add({ name: "Cup" }), await add({ name: "Kettle" })];
  const drafts = [await draftOn(calm, { name: "Mug" }), await draftOn(contested, { name: "Pot" })];
  await write.update({ id: contested, values: { name: "Pan" } });
  drafts[1] = await draftOn(contested, { price: "1" });
  expect(conflictingFields(drafts[1], await rowOf(contested))).toEqual(["name"]);

  await expect(publishDrafts(site, { drafts })).rejects.toMatchObject({
    code: "conflict",
    message: expect.stringContaining('"Pan" (Default, en-US)'),
    issues: [{ field: "name", index: 1 }],
  });
  expect(await names(site, products)).toEqual(["Cup", "Pan"]);
  expect(await waiting()).toHaveLength(2);

  await publishDrafts(site, { drafts: [drafts[0], await draftOn(contested, { name: "Pot" })] });
  expect(await names(site, products)).toEqual(["Mug", "Pot"]);
});

test("nobody publishes, discards or overwrites a draft that has changed since they saw it", async () => {
  const id = await add({ name: "Kettle" });
  const seen = await draftOn(id, { name: "Pot" });
  await draftOn(id, { name: "Pan" });
  const conflict = { code: "conflict" };
  await expect(publishDrafts(site, { drafts: [seen] })).rejects.toMatchObject(conflict);
  await expect(discardDrafts(site, { drafts: [seen] })).rejects.toMatchObject(conflict);
  for (const draft of [seen, null])
    await expect(saveDraft(site, resource, { id, draft, values: { name: "Wok" } })).rejects.toMatchObject(conflict);
  expect((await waiting())[0].draft.values).toEqual({ name: "Pan" });
});

test("discarding is all or nothing", async () => {
  const draft = await draftOn(await add({ name: "Kettle" }), { name: "Pot" });
  await expect(discardDrafts(site, { drafts: [draft, { id: draft.id + 1 }] })).rejects.toMatchObject({
    code: "not-found",
  });
  expect(await waiting()).toHaveLength(1);
  await discardDrafts(site, { drafts: [draft] });
  expect(await waiting()).toEqual([]);
  expect(await names(site, products)).toEqual(["Kettle"]);
});

test("an edit that arrives during publishing becomes a new draft", async () => {
  const id = await add({ name: "Kettle" });
  const draft = await draftOn(id, { name: "Pot" });
  await overlap(
    site,
    (first) => publishDrafts(first, { drafts: [draft] }),
    (second) => writer(second, products).saveDraft({ id, values: { price: "3" } }),
  );
  expect((await waiting()).map(({ draft, row }) => [row.name, draft.values])).toEqual([["Pot", { price: "3.00" }]]);
});

test("a translator drafts on a ready translation, but neither publishes nor touches the global row", async () => {
  const id = await add({ name: "Kettle" }, { locale: "de-DE" });
  const translator = site.as("translator");
  const { draft } = await saveDraft(translator, resource, { id, locale: "de-DE", values: { name: "Kessel" } });
  const global = await draftOn(id, { name: "Pot" });
  const forbidden = { code: "forbidden" };
  await expect(publishDrafts(translator, { drafts: [draft] })).rejects.toMatchObject(forbidden);
  await expect(saveDraft(translator, resource, { id, values: { name: "Pan" } })).rejects.toMatchObject(forbidden);
  await expect(saveDraft(translator, resource, { id, locale: "de-DE", values: during(1) })).rejects.toMatchObject(
    forbidden,
  );
  await expect(discardDrafts(translator, { drafts: [global] })).rejects.toMatchObject(forbidden);
  await expect(saveDraft(site.as("viewer"), resource, { id, locale: "de-DE", values: {} })).rejects.toMatchObject(
    forbidden,
  );
});

test("a draft that joins an event gets the window that the event has by then", async () => {
  const id = await add({ name: "Kettle" });
  const event = await createEvent(site, { name: "Sale", ...during(1, 2) });
  const draft = await draftOn(id, { eventId: event.id });
  await updateEvent(site, { id: event.id, values: during(3, 4) });
  expect(await names(site, products, { includeDrafts: true, at: day(1) })).toEqual([]);
  expect(await names(site, products, { includeDrafts: true, at: day(3) })).toEqual(["Kettle"]);
  await publishDrafts(site, { drafts: [draft] });
  expect(await rowOf(id)).toMatchObject(during(3, 4));
});

test("related records that are not live are offered, and made ready only if asked", async () => {
  const hidden = await addRecord(
    site,
    tags,
    { name: "New", publishReady: false },
    { locale: "de-DE", publishReady: false },
  );
  const live = await addRecord(site, tags, { name: "Old" });
  const maker = await addRecord(site, makers, { name: "Later", ...during(9) });
  const id = await add({ name: "Kettle" });
  const publishWith = async (includeRelated, price) => {
    await publishDrafts(site, { drafts: [await draftOn(id, { price })], includeRelated });
    return (await reader(site, products).get(id)).tags;
  };
  await draftOn(id, { tags: [live, hidden], maker });
  expect(await missingRelated(site, await waiting())).toMatchObject([
    { resource: "makers", id: maker, canInclude: false },
    { resource: "tags", id: hidden, locale: "en-US", canInclude: true },
  ]);
  expect(await publishWith(false, "1")).toEqual([live]);
  expect(await publishWith([{ resource: "makers", id: hidden }], "2")).toEqual([live]);
  expect(await publishWith(true, "3")).toEqual([live, hidden]);
  expect((await writer(site, tags).rows(hidden)).map((row) => row.publishReady)).toEqual([true, false]);
});

test("a draft follows its row through a rename and is hidden with it in the trash", async () => {
  const id = await add({ name: "Kettle" }, { version: "Sail" });
  await draftOn(id, { name: "Pot" }, { version: "Sail" });
  await write.renameVersion({ id, version: "Sail", name: "Sale" });
  expect((await waiting())[0].row.version).toBe("Sale");
  await write.deleteVersion({ id, version: "Sale" });
  expect(await waiting()).toEqual([]);
});
