import { getTableName } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { placedDrafts } from "../../lib/content/drafts/read-drafts";
import { createRecords } from "../../lib/content/writes/create-record";
import { takeOffline } from "../../lib/content/writes/take-offline";
import { publishDrafts } from "../../lib/features/drafts/publish-drafts";
import { addToEvent } from "../../lib/features/events/add-to-event";
import { createEvent } from "../../lib/features/events/create-event";
import { deleteEvent } from "../../lib/features/events/delete-event";
import { duplicateEvent } from "../../lib/features/events/duplicate-event";
import { countEventRows, listEventEntries } from "../../lib/features/events/event-rows";
import { makeEventReady } from "../../lib/features/events/ready-event";
import { updateEvent } from "../../lib/features/events/update-event";
import { importTable } from "../../lib/features/import/import-table";
import { preflight } from "../../lib/features/planning/preflight/preflight";
import { localizeRecords } from "../../lib/features/translation/localize-records";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { rowStatus } from "../../lib/model/publishing/status";
import { addRecord, names } from "../support/records";
import { day, during, NOW, openSite } from "../support/site";
import { combinations, tableWith } from "../support/tables";

const site = await openSite();
const resourceOf = (table) => resourceOfTable(site.config, getTableName(table));

/** All that visitors get, in four markets, today, in the events of these tests and a year on. */
function served(table) {
  const views = ["en-US", "de-DE", "de-CH", "de-LI"].flatMap((locale) =>
    [0, 5, 371].map((n) => ({ locale, at: day(n) })),
  );
  return Promise.all(views.map(async (view) => `${view.locale} ${await names(site, table, view)}`));
}

async function translate(context, table, locale, text) {
  const { xml } = await exportXliff(context, { locale, resource: resourceOf(table) });
  return importXliff(context, Buffer.from(xml.replaceAll("</source>", `</source><target>${text}</target>`)));
}

/** What an editor does who means it: marks every row ready, and publishes every draft. */
async function release(table) {
  const resource = resourceOf(table);
  for (const row of resource.traits.visible ? await site.db.select().from(table) : [])
    if (!row.deletedAt) await writer(site, table).update({ ...row, values: { publishReady: true } } as never);
  const drafts = (await placedDrafts(site)).map(({ draft }) => draft);
  if (drafts.length > 0) await publishDrafts(site, { drafts });
}

const restoreOffline = (table, id) => restoreDeletion(site, resourceOf(table), { id, deletedAt: NOW, offline: true });

/**
 * Each prepares a record, and gives the operation. `shows` is what the view gets once the result is released. `refused`
 * marks those that make a record appear, which only readiness, a schedule or withholding can put off.
 */
const OPERATIONS = {
  "duplicating a record": {
    refused: true,
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" });
      return () => write.duplicate({ id });
    },
    shows: ["A", "A"],
  },
  "restoring a record offline": {
    refused: true,
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" });
      await write.deleteRecord({ id });
      return () => restoreOffline(table, id);
    },
    shows: ["A"],
  },
  "restoring a version offline": {
    needs: ["version"],
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" }, { version: "Next", name: "B" });
      await write.deleteVersion({ id, version: "Next" });
      return () => restoreOffline(table, id);
    },
    shows: ["B"],
  },
  "restoring a translation offline": {
    needs: ["locale"],
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" }, { locale: "de-DE", name: "B" });
      await write.deleteRow({ id, locale: "de-DE" });
      return () => restoreOffline(table, id);
    },
    view: { locale: "de-CH" },
    shows: ["B"],
  },
  "restoring a row whose event is gone": {
    needs: ["schedule"],
    async prepare({ table, write }) {
      const event = await createEvent(site, { name: "Sale", ...during(4, 6) });
      const id = await addRecord(site, table, { name: "A", eventId: event.id });
      await write.deleteRecord({ id });
      await deleteEvent(site, { id: event.id });
      return () => restoreDeletion(site, resourceOf(table), { id, deletedAt: NOW });
    },
    view: { at: day(5) },
    shows: ["A"],
  },
  "a new version from an old one": {
    needs: ["version"],
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" }, { version: "Next", name: "B" });
      return () => write.createVersion({ id, name: "Again" });
    },
    shows: ["A"],
  },
  "a new version of an embargoed record": {
    needs: ["version", "schedule"],
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A", ...during(4) });
      return () => write.createVersion({ id, name: "Early" });
    },
    shows: ["A"],
  },
  "adding an embargoed record to an event": {
    needs: ["version", "schedule"],
    async prepare({ table, resource }) {
      const id = await addRecord(site, table, { name: "A", ...during(9) });
      const event = await createEvent(site, { name: "Sale", ...during(4, 6) });
      return () => addToEvent(site, resource, { eventId: event.id, ids: [id] });
    },
    view: { at: day(5) },
    shows: ["A"],
  },
  "duplicating an event": {
    needs: ["version", "schedule"],
    async prepare({ table }) {
      const event = await createEvent(site, { name: "Sale", ...during(4, 6) });
      await addRecord(site, table, { name: "A" }, { version: "Sale", name: "B", eventId: event.id });
      return () => duplicateEvent(site, { id: event.id });
    },
    view: { at: day(371) },
    shows: ["B"],
  },
  "localizing past a fallback": {
    needs: ["locale"],
    async prepare({ table, resource }) {
      const id = await addRecord(site, table, { name: "A" }, { locale: "de-CH", name: "B" });
      const role = resource.traits.visible || resource.traits.schedule ? "translator" : "editor";
      return () => localizeRecords(site.as(role), resource, { ids: [id], to: ["de-LI"] });
    },
    view: { locale: "de-LI" },
    shows: ["A"],
  },
  "localizing a withheld row": {
    needs: ["locale"],
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" }, { locale: "de-CH", withheld: true });
      return () => write.localize({ id, locale: "de-LI" });
    },
    view: { locale: "de-LI" },
    shows: ["A"],
  },
  "a translator's XLIFF": {
    needs: ["locale"],
    async prepare({ table }) {
      await addRecord(site, table, { name: "A" });
      return () => translate(site.as("translator"), table, "de-DE", "B");
    },
    view: { locale: "de-CH" },
    shows: ["B"],
  },
  "an admin's XLIFF for an outdated text": {
    needs: ["locale"],
    async prepare({ table, write }) {
      const id = await addRecord(site, table, { name: "A" }, { locale: "de-DE", name: "B" });
      await write.update({ id, values: { name: "C" } });
      return () => translate(site, table, "de-DE", "D");
    },
    view: { locale: "de-DE" },
    shows: ["D"],
  },
  "importing a translation without publish": {
    needs: ["locale"],
    async prepare({ table, resource }) {
      const file = Buffer.from(`id,name\n${await addRecord(site, table, { name: "A" })},B\n`);
      return async () => {
        await importTable(site, resource, file, { key: "id", locale: "de-DE", dryRun: true });
        await importTable(site, resource, file, { key: "id", locale: "de-DE" });
      };
    },
    view: { locale: "de-CH" },
    shows: ["B"],
  },
  "importing a version without publish": {
    needs: ["version"],
    async prepare({ table, resource }) {
      const file = Buffer.from(`id,name\n${await addRecord(site, table, { name: "A" })},B\n`);
      return () => importTable(site, resource, file, { key: "id", version: "Next" });
    },
    shows: ["B"],
  },
  "a draft by someone who may not publish": {
    async prepare({ table }) {
      const id = await addRecord(site, table, { name: "A" });
      return () => writer(site.as("writer"), table).saveDraft({ id, values: { name: "B" } });
    },
    shows: ["B"],
  },
};

describe.each(combinations)("a table with $label", ({ table, traits }) => {
  const subject = { table, resource: resourceOf(table), write: writer(site, table) };
  const has = (...wanted) => wanted.every((trait) => traits.includes(trait));
  const operations = Object.entries<Record<string, never>>(OPERATIONS as never).filter(([, { needs = [] }]) =>
    has(...needs),
  );

  test.each(operations)("%s publishes nothing", async (_name, { prepare, refused, view, shows }) => {
    const operation = await prepare(subject);
    const before = await served(table);
    const outcome = await operation().then(
      () => "done",
      (error) => error.code ?? error,
    );
    expect(await served(table)).toEqual(before);
    const isRefused = refused && traits.every((trait) => trait === "version");
    expect(outcome).toBe(isRefused ? "conflict" : "done");
    if (isRefused) return;
    await release(table);
    expect(await names(site, table, view)).toEqual(shows);
  });

  test("a role without the right to publish changes nothing that visitors get, whatever it tries", async () => {
    const id = await addRecord(site, table, { name: "A" }, ...(has("locale") ? [{ locale: "de-DE", name: "B" }] : []));
    await subject.write.update({ id, values: { name: "C" } });
    const before = await served(table);
    const context = site.as("writer");
    const write = writer(context, table);
    const attempts = [
      () => write.create({ values: { name: "X" } }),
      () => write.update({ id, values: { name: "X" } }),
      () => write.restoreRevision({ id, to: 1 }),
      () => write.duplicate({ id }),
      () => write.duplicate({ id, publish: true }),
      () => write.createVersion({ id, name: "X" }),
      () => write.createRow({ id, version: "Y", values: { name: "X" } }),
      () => write.localize({ id, locale: "de-CH", values: { name: "X" } }),
      () => localizeRecords(context, subject.resource, { ids: [id], to: ["de-DE", "de-CH"], overwrite: true }),
    ];
    for (const attempt of attempts) await attempt().catch((error) => expect(error.name).toBe("AlmanacError"));
    expect(await served(table)).toEqual(before);
  });

  test("a duplicate is live when that is asked for", async () => {
    await subject.write.duplicate({ id: await addRecord(site, table, { name: "A" }), publish: true });
    expect(await names(site, table)).toEqual(["A", "A"]);
  });

  if (has("schedule"))
    test("restoring a revision keeps the dates", async () => {
      const id = await addRecord(site, table, { name: "A" });
      await subject.write.update({ id, values: { name: "B", ...during(9) } });
      expect(await subject.write.restoreRevision({ id, to: 1 })).toMatchObject({ name: "A", ...during(9) });
    });

  if (has("locale"))
    test("a record that begins in another locale is not live in the global one", async () => {
      const values = [{ name: "B", ...(has("visible") && { publishReady: true }) }];
      await createRecords(site, subject.resource, { locale: "de-DE", values, addGlobalRow: true });
      expect([await names(site, table), await names(site, table, { locale: "de-DE" })]).toEqual([[], ["B"]]);
    });
});

describe("a row that is held back by its window", () => {
  const table = tableWith("schedule", "version", "locale");
  const [resource, write] = [resourceOf(table), writer(site, table)];
  const drafted = async () => (await placedDrafts(site)).map(({ draft }) => draft.values);

  async function duplicatedSale() {
    const event = await createEvent(site, { name: "Sale", ...during(4, 6) });
    const id = await addRecord(site, table, { name: "A" }, { version: "Sale", name: "B", eventId: event.id });
    return { id, event: await duplicateEvent(site, { id: event.id }) };
  }

  test("is not ready, was never live, and needs only a start to be scheduled", async () => {
    const [copy] = await write.duplicate({ id: await addRecord(site, table, { name: "A" }) });
    expect(rowStatus(copy, [copy], NOW.getTime())).toBe("not-ready");
    expect(await reader(site, table).get(copy.id, { at: day(-1) })).toBeUndefined();
    expect(await write.update({ id: copy.id, values: { scheduledStartAt: day(2) } })).toMatchObject(during(2));
    expect(await drafted()).toEqual([]);
  });

  test("counts as an unready row of the event that it waits for, wherever that moves", async () => {
    const { id, event } = await duplicatedSale();
    expect(await countEventRows(site, [event.id])).toMatchObject([{ records: 1, rows: 1, notReady: 1 }]);
    expect((await listEventEntries(site, resource, event.id)).items).toMatchObject([{ own: [{ name: "B" }] }]);
    expect(await preflight(site, event)).toMatchObject([{ kind: "not-ready", id }]);
    expect(await addToEvent(site, resource, { eventId: event.id, ids: [id] })).toEqual({ records: 0, rows: 0 });

    await updateEvent(site, { id: event.id, values: during(20, 22) });
    expect(await makeEventReady(site, { id: event.id })).toBe(1);
    expect([await names(site, table, { at: day(21) }), await drafted()]).toEqual([["B"], []]);
  });

  test("waits for the event's dates once the event is deleted", async () => {
    await deleteEvent(site, { id: (await duplicatedSale()).event.id });
    expect(await drafted()).toEqual([during(370, 372)]);
  });

  test("is offered for translation, and its translation waits for the same dates", async () => {
    await duplicatedSale();
    expect(await translate(site.as("translator"), table, "de-DE", "Neu")).toMatchObject({ drafted: 3, written: 0 });
    expect(await reader(site, table).list({ locale: "de-DE" })).toMatchObject({ items: [{ locale: "en-US" }] });
    expect((await exportXliff(site, { locale: "de-DE", resource })).units).toBe(0);
    await release(table);
    expect(await reader(site, table).list({ locale: "de-DE", at: day(371) })).toMatchObject({
      items: [{ name: "Neu", version: "Sale 2032" }],
    });
  });

  test("keeps the draft that it had when it is restored offline", async () => {
    const id = await addRecord(site, table, { name: "A", ...during(-1, 9) });
    await write.saveDraft({ id, values: { name: "B", scheduledEndAt: day(12) } });
    await write.deleteRecord({ id });
    await restoreOffline(table, id);
    await release(table);
    expect(await write.rows(id)).toMatchObject([{ name: "B", ...during(-1, 12) }]);
  });

  test("is what becomes of one that is taken offline before its start, so that no earlier instant shows it", async () => {
    const event = await createEvent(site, { name: "Sale", ...during(4, 6) });
    const scheduled = tableWith("schedule");
    await addRecord(site, scheduled, { name: "A", eventId: event.id });
    await takeOffline(site, resourceOf(scheduled), {
      ids: [await addRecord(site, scheduled, { name: "B", ...during(4) })],
    });
    await deleteEvent(site, { id: event.id, rows: "offline" });
    for (const at of [day(0, -1), day(5)]) expect(await names(site, scheduled, { at })).toEqual([]);
  });

  test("is not needed for a copy that repeats what visitors get", async () => {
    const id = await addRecord(site, table, { name: "A" });
    const event = await createEvent(site, { name: "Sale", ...during(4, 6) });
    await addToEvent(site, resource, { eventId: event.id, ids: [id] });
    await write.update({ id, version: "Sale", values: { name: "B" } });
    expect([await names(site, table, { at: day(5) }), await drafted()]).toEqual([["B"], []]);
  });
});

test("without readiness, localizing over a translation goes into its draft", async () => {
  const table = tableWith("locale");
  const id = await addRecord(site, table, { name: "A" }, { locale: "de-DE", name: "B" });
  await localizeRecords(site, resourceOf(table), { ids: [id], to: ["de-DE"], overwrite: true });
  expect(await names(site, table, { locale: "de-DE" })).toEqual(["B"]);
  await release(table);
  expect(await names(site, table, { locale: "de-DE" })).toEqual(["A"]);
});

test("a copy is refused if it cannot repeat what both its locale and one that falls back on it get", async () => {
  const table = tableWith("locale");
  const id = await addRecord(site, table, { name: "A" }, { locale: "de-DE", name: "B" });
  await expect(writer(site, table).localize({ id, locale: "de-CH" })).rejects.toThrow("would be live at once");
});
