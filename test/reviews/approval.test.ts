import { describe, expect, test } from "vitest";
import { reader, writer } from "../../lib";
import { formView } from "../../lib/admin/form-view";
import { listActivity } from "../../lib/content/history/activity";
import { localizeRow } from "../../lib/content/writes/create-row";
import { renameVersion } from "../../lib/content/writes/rename-version";
import { restoreRevision } from "../../lib/content/writes/restore-revision";
import { takeOffline } from "../../lib/content/writes/take-offline";
import { deleteRecord, deleteVersion } from "../../lib/content/writes/trash";
import { draftOperations } from "../../lib/features/drafts/operations";
import { saveAndPublishDraft } from "../../lib/features/drafts/publish-drafts";
import { saveDraft } from "../../lib/features/drafts/save-draft";
import { addToEvent } from "../../lib/features/events/add-to-event";
import { createEvent } from "../../lib/features/events/create-event";
import { deleteEvent } from "../../lib/features/events/delete-event";
import { endEventNow } from "../../lib/features/events/end-event";
import { makeEventReady } from "../../lib/features/events/ready-event";
import { updateEvent } from "../../lib/features/events/update-event";
import { importTable } from "../../lib/features/import/import-table";
import { draftLayers } from "../../lib/features/messages/drafts/draft-layers";
import { messageDraftsIn } from "../../lib/features/messages/drafts/read-drafts";
import { saveMessageDraft } from "../../lib/features/messages/drafts/save-draft";
import { messagesInForce } from "../../lib/features/messages/events/in-force";
import { deleteMessage, saveMessage } from "../../lib/features/messages/save-message";
import { siteMessages } from "../../lib/features/messages/site-messages";
import { importMessages } from "../../lib/features/messages/transfer/import-messages";
import { approveReview } from "../../lib/features/reviews/decide-review";
import { waitingReviews } from "../../lib/features/reviews/read-reviews";
import { askAgain, requestReview } from "../../lib/features/reviews/request-review";
import { listUnsent } from "../../lib/features/reviews/unsent";
import { listTrash } from "../../lib/features/trash/deletions";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { actorOfToken, createApiToken, revokeApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { perform } from "../../lib/model/contracts/operation";
import { clientOf } from "../support/api";
import { addRecord, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { combinations, products, tableWith } from "../support/tables";
import { failing, guardedConfig, teamOf } from "./support";

const site = { ...(await openSite()), config: guardedConfig };
site.system = { ...site.system, config: guardedConfig };
const { ed, eve, tia, ada, earlier, resourceOf, rowOf, enrol, pass } = teamOf(site);
const kind = resourceOf(products);
const kettle = (...others) => addRecord(earlier, products, { name: "Kettle", price: "10" }, ...others);
const got = (id, at = day(0)) => reader(site, products).get(id, { at });
const NEEDS_APPROVAL = failing("forbidden", "approval");
const inEmergency = (context, emergency) => ({ ...context, actor: { ...context.actor, emergency } });

function served(table) {
  const views = ["en-US", "de-CH"].flatMap((locale) => [0, 6, 20].map((n) => ({ locale, at: day(n) })));
  return Promise.all(views.map(async (view) => `${await names(site, table, view)}`));
}

describe.each(combinations)("with $label", ({ table, traits }) => {
  const has = (trait) => traits.includes(trait);
  const own = resourceOf(table);
  const ready = has("visible") && { publishReady: true };

  test("no write changes the site but an approval", async () => {
    const [id, trashed] = [
      await addRecord(earlier, table, { name: "Old" }),
      await addRecord(earlier, table, { name: "Gone" }),
    ];
    await writer(earlier, table).update({ id, values: { name: "Live" } });
    await deleteRecord(earlier, own, { id: trashed });
    const [deletion] = (await listTrash(ada)).items;
    const event = await createEvent(ada, { name: "Sale", ...during(5, 8) });
    const before = await served(table);

    const write = writer(ada, table);
    const attempts = [
      () => write.update({ id, values: { name: "Sneaked" } }),
      () => saveAndPublishDraft(ada, own, { id, values: { name: "Sneaked" } }),
      () => restoreRevision(ada, own, { id, to: 1 }),
      () => deleteRecord(ada, own, { id }),
      () => restoreDeletion(ada, own, deletion),
      () => writer(site.system, table).update({ id, values: { name: "Sneaked" } }),
      has("visible") && (() => write.create({ values: { name: "Sneaked", ...ready } })),
      has("version") && (() => write.createRow({ id, version: "Next", values: { name: "Sneaked", ...ready } })),
      has("locale") && (() => write.createRow({ id, locale: "de-DE", values: { name: "Sneaked", ...ready } })),
      has("schedule") && (() => write.update({ id, values: during(null, 10) })),
      has("schedule") && !has("version") && (() => addToEvent(ada, own, { eventId: event.id, ids: [id] })),
      (has("visible") || has("locale") || has("schedule")) && (() => takeOffline(ada, own, { ids: [id] })),
    ];
    for (const attempt of attempts.filter(Boolean))
      await expect(attempt(), String(attempt)).rejects.toMatchObject(NEEDS_APPROVAL);
    expect(await served(table)).toEqual(before);

    await saveDraft(ed, own, { id, values: { name: "Approved" } });
    await pass({ rows: [rowOf(table, id)] });
    expect(await served(table)).toEqual(before.map(() => "Approved"));
  });

  if (has("visible") || has("schedule") || has("locale"))
    test("a new record waits for its review", async () => {
      const { id } = await writer(ed, table).create({ values: { name: "New" } });
      expect(await names(site, table)).toEqual([]);
      await pass({ rows: [rowOf(table, id)] });
      expect(await names(site, table)).toEqual(["New"]);
    });

  if (has("locale"))
    test("a translation waits for its review", async () => {
      const id = await addRecord(earlier, table, { name: "Live" });
      await localizeRow(ed, own, { id, locale: "de-DE" });
      await saveDraft(tia, own, { id, locale: "de-DE", values: { name: "Deutsch" } });
      expect(await names(site, table, { locale: "de-CH" })).toEqual(["Live"]);
      await approveReview(eve, await requestReview(tia, { rows: [rowOf(table, id, { locale: "de-DE" })] }));
      expect(await names(site, table, { locale: "de-CH" })).toEqual(["Deutsch"]);
    });
});

describe("there is no way round", () => {
  test("by an import, a synced field, or an edit to a version that is not shown yet", async () => {
    const id = await kettle({ locale: "de-DE", name: "Kessel" }, { version: "Old", ...during(-9, -8) });
    const file = Buffer.from(`id,name\n${id},Sneaked`);
    await expect(importTable(ada, kind, file, { key: "id" })).rejects.toThrow("needs approval");
    await expect(
      writer(ada, products).update({ id, version: "Old", values: { name: "Sneaked" } }),
    ).rejects.toMatchObject(NEEDS_APPROVAL);
    await writer(earlier, products).update({ id, values: { publishReady: false } });
    await expect(writer(ada, products).update({ id, values: { code: "Sneaked" } })).rejects.toMatchObject(
      NEEDS_APPROVAL,
    );
    expect(await reader(site, products).get(id, { locale: "de-DE" })).toMatchObject({ name: "Kessel", code: null });
  });

  test("by a synced field that an approved translation comes to own", async () => {
    const id = await kettle(
      { locale: "de-DE", name: "Kessel" },
      { version: "Sale", publishReady: false },
      { version: "Sale", locale: "de-DE", ownFields: [], price: "5" },
    );
    await expect(
      writer(ed, products).update({ id, version: "Sale", values: { code: "Sneaked" } }),
    ).rejects.toMatchObject(NEEDS_APPROVAL);
    expect(await reader(site, products).get(id, { locale: "de-DE" })).toMatchObject({ version: "Sale", code: null });
  });

  test("by a version that lies under another until that ends", async () => {
    const table = tableWith("schedule", "version");
    const id = await addRecord(earlier, table, { name: "Live", ...during(-1) });
    const adding = writer(ed, table).createRow({ id, version: "Under", values: { name: "Sneaked" } });
    await expect(adding).rejects.toMatchObject(NEEDS_APPROVAL);
  });

  test("by an event, whose new dates are reviewed as anything else is", async () => {
    const [id, event] = [await kettle(), await createEvent(ed, { name: "Sale", ...during(5, 8) })];
    await addToEvent(ed, kind, { eventId: event.id, ids: [id] });
    await writer(ed, products).update({ id, version: "Sale", values: { price: "5" } });
    await updateEvent(ed, { id: event.id, values: during(5, 7) });
    expect([await makeEventReady(ada, event), (await got(id, day(6))).version]).toEqual([0, "Default"]);
    await pass({ event: { id: event.id, locale: "en-US" } });

    await updateEvent(ed, { id: event.id, values: { name: "Summer sale" } });
    await expect(updateEvent(ada, { id: event.id, values: during(0, 7) })).rejects.toMatchObject(NEEDS_APPROVAL);
    await expect(endEventNow({ ...ada, now: () => day(6) }, { id: event.id })).rejects.toMatchObject(NEEDS_APPROVAL);
    await expect(deleteEvent(ada, { id: event.id, rows: "offline" })).rejects.toMatchObject(NEEDS_APPROVAL);
    const review = await requestReview(ed, { eventDates: { id: event.id, values: { scheduledStartAt: day(1) } } });
    await expect(approveReview(ed, review)).rejects.toMatchObject(failing("forbidden", "someone else"));
    expect((await got(id, day(2))).version).toBe("Default");
    await approveReview(eve, review);
    expect((await got(id, day(2))).version).toBe("Sale");
  });

  test("for an author, whoever asks and whichever token they use", async () => {
    await enrol();
    const id = await kettle();
    const token = async () => ({
      ...site,
      actor: await actorOfToken(site, await createApiToken(ed, { name: "Mine" })),
    });
    const first = await token();
    await saveDraft(first, kind, { id, values: { name: "Pot" } });
    await revokeApiToken(ed, Number(first.actor.id.split(":")[1]));
    await saveDraft(ada, kind, { id, values: { price: "11" } });
    const review = await requestReview(ada, { rows: [rowOf(products, id)] });
    for (const author of [ed, await token(), ada]) {
      expect(await waitingReviews(author)).toEqual([]);
      await expect(approveReview(author, review)).rejects.toMatchObject(failing("forbidden", "someone else"));
    }
    await approveReview(eve, review);

    await saveDraft(eve, kind, { id, values: { name: "Pan" } });
    await approveReview(ed, await requestReview(eve, { rows: [rowOf(products, id)] }));
    expect((await got(id)).name).toBe("Pan");
  });

  test("but the right for emergencies, with a reason that is logged", async () => {
    const id = await kettle();
    const update = (context) => writer(context, products).update({ id, values: { name: "Recalled" } });
    const issuesOf = (context) => update(context).catch(({ issues }) => issues.map(({ field }) => field));
    expect([await issuesOf(ed), await issuesOf(ada)]).toEqual([["approval"], ["approval", "emergency"]]);
    await expect(update(inEmergency(ed, "Now"))).rejects.toMatchObject(failing("forbidden", "may not publish without"));
    await expect(update(inEmergency(ada, " "))).rejects.toMatchObject(failing("invalid", "emergency"));
    expect((await formView(ed, kind, { id, locale: "en-US" })).mayWrite).toBe(false);

    const token = await createApiToken(site.system, { name: "Ops", role: "admin" });
    const send = clientOf(createApi(site), () => token);
    const patch = (headers) => send(`PATCH /products/${id}/versions/Default`, { name: "Recalled" }, headers);
    expect([(await patch({})).status, (await patch({ "almanac-emergency": "R%C3%BCckruf 100%" })).status]).toEqual([
      403, 200,
    ]);
    expect((await listActivity(tia)).items).toContainEqual(
      expect.objectContaining({
        subject: "emergency",
        actorName: "Ops",
        reason: "Rückruf 100%",
        first: expect.objectContaining({ id, title: "Recalled" }),
      }),
    );
  });
});

describe("approval is not in the way", () => {
  test("of a fix to what is live while a review of its draft is pending", async () => {
    const id = await kettle();
    await saveDraft(ed, kind, { id, values: { name: "Next year's kettle" } });
    const pending = await requestReview(ed, { rows: [rowOf(products, id)] });
    await expect(
      requestReview(ed, { rows: [rowOf(products, id, { values: { price: "cheap" } })] }),
    ).rejects.toMatchObject(failing("invalid", "price"));
    await pass({ rows: [rowOf(products, id, { values: { price: "9", ...during(null, 30) } })] });
    expect(await got(id)).toMatchObject({ name: "Kettle", price: "9.00" });
    await approveReview(eve, await askAgain(ed, { id: pending.id }));
    expect([await got(id), await got(id, day(30))]).toMatchObject([
      { name: "Next year's kettle", price: "9.00" },
      undefined,
    ]);
  });

  test("of correcting a fix, whose corrector is then an author too", async () => {
    const id = await kettle();
    const fix = (price) => ({ rows: [rowOf(products, id, { values: { price } })] });
    const review = await requestReview(ed, fix("9"));
    await askAgain(eve, { id: review.id, ...fix("8") });
    const again = await askAgain(ed, { id: review.id });
    expect((await formView(ed, kind, { id, locale: "en-US" })).reviews).toMatchObject([
      { fix: { price: "8.00" }, itemCount: 1 },
    ]);
    await expect(approveReview(eve, again)).rejects.toMatchObject(failing("forbidden", "someone else"));
    await approveReview(ada, again);
    expect((await got(id)).price).toBe("8.00");
  });

  test("of going back to a revision, by way of a draft", async () => {
    const id = await kettle();
    await writer(earlier, products).update({ id, values: { name: "Pot" } });
    const restoring = draftOperations.find((operation) => operation.id === "drafts.fromRevision");
    await perform(restoring, ed, "products", () => ({ id, to: 1 }));
    expect((await got(id)).name).toBe("Pot");
    await pass({ rows: [rowOf(products, id)] });
    expect((await got(id)).name).toBe("Kettle");
  });

  test("of tidying that visitors do not notice", async () => {
    const event = await createEvent(ed, { name: "Past", ...during(-9, -8) });
    const id = await kettle({ version: "Past", eventId: event.id });
    await renameVersion(ed, kind, { id, version: "Past", name: "Over" });
    await deleteEvent(ed, { id: event.id, rows: "keep-dates" });
    await deleteVersion(ed, kind, { id, version: "Over" });
    await saveDraft(ed, kind, { id, values: { publishReady: false } });
    await pass({ rows: [rowOf(products, id)] });
    expect(await deleteRecord(ed, kind, { id })).toHaveLength(1);
  });
});

describe("messages that need approval", () => {
  const place = { locale: "de-DE", key: "offer" };
  async function shown(modes = {}) {
    const store = messagesInForce(site, await siteMessages(site), () => modes);
    return store.t("de-CH", "offer");
  }

  test("change only by a review, and a preview with drafts shows them", async () => {
    await saveMessage(earlier, { ...place, value: "Alt" });
    await expect(saveMessage(ada, { ...place, value: "Neu" })).rejects.toMatchObject(NEEDS_APPROVAL);
    await expect(deleteMessage(ada, place)).rejects.toMatchObject(NEEDS_APPROVAL);
    await expect(saveMessageDraft(tia, { ...place, value: "{kaputt" })).rejects.toMatchObject(failing("invalid"));
    await saveMessageDraft(eve, { ...place, value: "Neu" });
    await expect(saveMessageDraft(tia, { ...place, value: "Neuer", draft: null })).rejects.toMatchObject(
      failing("conflict", "Eve"),
    );
    await saveMessageDraft(tia, { ...place, value: "Neuer", draft: 1 });
    expect([await shown(), await shown({ drafts: await draftLayers(site) })]).toEqual(["Alt", "Neuer"]);
    expect((await listUnsent(tia, { mine: true })).items).toMatchObject([{ message: { value: "Neuer" } }]);

    const review = await requestReview(tia, { messages: [place] });
    await expect(approveReview(eve, review)).rejects.toMatchObject(failing("forbidden", "someone else"));
    await pass({ messages: [{ ...place, value: "Alt!" }] });
    await expect(approveReview(ed, review)).rejects.toMatchObject(failing("conflict"));
    expect(await shown()).toBe("Alt!");
    await approveReview(ed, await askAgain(tia, { id: review.id }));
    expect([await shown(), await messageDraftsIn(site, "de-DE")]).toEqual(["Neuer", []]);
  });

  test("become drafts in an import, and are not made ready for an event without one", async () => {
    const report = await importMessages(tia, { entries: [{ ...place, text: "Importiert" }], notes: [] });
    expect([report.notes.length, await shown()]).toEqual([1, "offer"]);
    expect(await messageDraftsIn(site, "de-DE")).toMatchObject([{ value: "Importiert" }]);

    const { id: eventId } = await createEvent(ed, { name: "Sale", ...during(5, 8) });
    await expect(saveMessage(ada, { ...place, eventId, value: "Rabatt", publishReady: true })).rejects.toMatchObject(
      NEEDS_APPROVAL,
    );
    await saveMessage(tia, { ...place, eventId, value: "Rabatt" });
    expect(await makeEventReady(ada, { id: eventId })).toBe(0);
    await pass({ messages: [{ ...place, eventId }] });
    await expect(updateEvent(ada, { id: eventId, values: during(0, 8) })).rejects.toMatchObject(NEEDS_APPROVAL);
    expect(await shown({ at: day(6) })).toBe("Rabatt");
  });
});
