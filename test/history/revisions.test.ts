import fc from "fast-check";
import { expect, test } from "vitest";
import { createEvent, updateEvent, writer } from "../../lib";
import { listActivity } from "../../lib/content/history/activity";
import { rowHistory } from "../../lib/content/history/row-history";
import { wordDiff } from "../../lib/content/history/word-diff";
import { openProducts } from "../support/products";
import { addRecord, names } from "../support/records";
import { day, during } from "../support/site";
import { products, tags } from "../support/tables";

const { site, write, resource, add, rowOf } = await openProducts();
const history = async (id, paging, ...address) =>
  (await rowHistory(site, resource, await rowOf(id, ...address), paging)).items;
const marked = (before, after) =>
  wordDiff(before, after)
    .map(({ text, kind }) => ({ same: text, removed: `[-${text}]`, added: `[+${text}]` })[kind])
    .join("");

test("a diff is by words, in languages without spaces too", () => {
  expect(marked("The quick brown fox.", "The slow red fox!")).toBe("The [-quick brown][+slow red] fox[-.][+!]");
  expect(marked("私は東京に行きます", "私は大阪に行きます")).toBe("私は[-東京][+大阪]に行きます");
});

test("a diff holds both texts whole, however much they differ", () => {
  const side = (parts, hidden) =>
    parts
      .filter(({ kind }) => kind !== hidden)
      .map(({ text }) => text)
      .join("");
  const holds = (before, after) => {
    const parts = wordDiff(before, after);
    expect([side(parts, "added"), side(parts, "removed")]).toEqual([before, after]);
  };
  const text = fc.array(fc.constantFrom("a", "bc", " ", "\n", ".", "語", "😀")).map((pieces) => pieces.join(""));
  fc.assert(fc.property(text, text, holds), { seed: 5 });
  holds("one ".repeat(20_000), "語".repeat(50_000));
});

test("each revision says who changed what and when, across pages", async () => {
  const id = await add({ name: "Tea pot" });
  await writer({ ...site.as("editor"), now: () => day(1) }, products).update({ id, values: { name: "Coffee pot" } });
  await write.update({ id, values: { price: "5" } });
  const [edit] = await history(id, { page: 2, limit: 1 });
  expect(edit).toMatchObject({
    revision: 2,
    action: "update",
    actorName: "The editor",
    createdAt: day(1),
    diffs: [{ field: "name", before: "Tea pot", after: "Coffee pot" }],
  });
});

test("the move of an event is not put down to the next person who edits its row", async () => {
  const event = await createEvent(site, { name: "Sale", ...during(1, 2) });
  const id = await add({ name: "Kettle", eventId: event.id });
  await updateEvent(site, { id: event.id, values: during(3, 4) });
  await write.update({ id, values: { name: "Pot" } });
  expect((await history(id))[0].diffs.map(({ field }) => field)).toEqual(["name"]);
});

test("restoring brings back the content, and never whether or when it is published", async () => {
  const id = await add({ name: "First", price: "1" });
  const publishing = { publishReady: false, withheld: true, ...during(3, 4) };
  await write.update({ id, values: { name: "Second", price: null, code: "C", ...publishing } });
  expect(await write.restoreRevision({ id, to: 1 })).toMatchObject({
    name: "First",
    price: "1.00",
    code: null,
    revision: 3,
    ...publishing,
  });
  expect((await history(id))[0].action).toBe("restore");
  await expect(write.restoreRevision({ id, to: 2, revision: 2 })).rejects.toMatchObject({ code: "conflict" });
  await expect(write.restoreRevision({ id, to: 9 })).rejects.toMatchObject({ code: "not-found" });
});

test("restoring a translation leaves synced fields alone; restoring the global row syncs them", async () => {
  const id = await add({ name: "Kettle", code: "old" }, { locale: "de-DE", name: "Kessel" });
  await write.update({ id, values: { code: "new" } });
  await write.update({ id, locale: "de-DE", values: { name: "Topf" } });
  expect(await write.restoreRevision({ id, locale: "de-DE", to: 1 })).toMatchObject({ name: "Kessel", code: "new" });
  await write.restoreRevision({ id, to: 1 });
  expect((await write.rows(id)).map(({ code }) => code)).toEqual(["old", "old"]);
});

test("restoring leaves out a related record that has been deleted since", async () => {
  const [kept, gone] = [await addRecord(site, tags, { name: "Kept" }), await addRecord(site, tags, { name: "Gone" })];
  const id = await add({ name: "Kettle", tags: [gone, kept] });
  await write.update({ id, values: { tags: [] } });
  await writer(site, tags).deleteRecord({ id: gone });
  expect((await write.restoreRevision({ id, to: 1 })).tags).toEqual([kept]);
});

test("a duplicate has one version's locales, and is not ready in any of them", async () => {
  const id = await add(
    { name: "Kettle" },
    { version: "Sale", name: "Cheap", ...during(-1, 1) },
    { version: "Sale", locale: "de-DE", name: "Billig", withheld: true },
  );
  const [copy] = await write.duplicate({ id, version: "Sale" });
  const blank = { version: "Default", publishReady: false, ...during(null) };
  expect(await write.rows(copy.id)).toMatchObject([
    { ...blank, name: "Cheap" },
    { ...blank, name: "Billig", locale: "de-DE", withheld: true },
  ]);
  expect(await names(site, products)).toEqual(["Cheap"]);
});

test("the activity log has one entry for each deed, newest first", async () => {
  const id = await add({ name: "Kettle" }, { locale: "de-DE" });
  await writer(site.at(day(1)), products).saveDraft({ id, values: { name: "Pot" } });
  await createEvent({ ...site.as("editor"), now: () => day(2) }, { name: "Sale" });
  expect((await listActivity(site)).items).toMatchObject([
    { subject: "event", action: "create", actorName: "The editor", first: { title: "Sale" } },
    { subject: "draft", action: "update", first: { resource: "products", id, title: "Kettle" } },
    { subject: "rows", action: "create", count: 1, locales: ["en-US", "de-DE"], first: { resource: "products", id } },
  ]);
  expect((await listActivity(site, { tableName: "products" })).items).toHaveLength(1);
});
