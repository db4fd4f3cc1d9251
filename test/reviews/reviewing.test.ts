import { describe, expect, test } from "vitest";
import { defineConfig, reader, resource, writer } from "../../lib";
import { dashboardView } from "../../lib/admin/dashboard-view";
import { formView } from "../../lib/admin/form-view";
import { reviewView } from "../../lib/admin/review-view";
import { countDrafts } from "../../lib/content/drafts/read-drafts";
import { deleteRecord } from "../../lib/content/writes/trash";
import { saveAndPublishDraft } from "../../lib/features/drafts/publish-drafts";
import { saveDraft } from "../../lib/features/drafts/save-draft";
import { addToEvent } from "../../lib/features/events/add-to-event";
import { createEvent } from "../../lib/features/events/create-event";
import { updateEvent } from "../../lib/features/events/update-event";
import { saveMessageDraft } from "../../lib/features/messages/drafts/save-draft";
import { readEventTexts } from "../../lib/features/messages/events/event-texts";
import { saveMessage } from "../../lib/features/messages/save-message";
import { approveReview, requestChanges, withdrawReview } from "../../lib/features/reviews/decide-review";
import { getReview, listReviews, waitingReviews } from "../../lib/features/reviews/read-reviews";
import { askAgain, requestReview, reviewersFor } from "../../lib/features/reviews/request-review";
import { listUnsent } from "../../lib/features/reviews/unsent";
import { emptyTrash } from "../../lib/features/trash/purge";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { createApi } from "../../lib/http/rest/api";
import { mails } from "../../lib/schema/mail-tables";
import { reviewItems } from "../../lib/schema/review-tables";
import { clientOf } from "../support/api";
import { addRecord } from "../support/records";
import { day, during, openSite } from "../support/site";
import { makers, products } from "../support/tables";
import { failing, teamOf } from "./support";

const site = await openSite();
const { ed, eve, tia, person, resourceOf, rowOf, enrol, pass } = teamOf(site);
const kind = resourceOf(products);
const got = (id, locale = "en-US", at = day(0)) => reader(site, products).get(id, { locale, at });
const kettle = (...others) => addRecord(site, products, { name: "Kettle", price: "10" }, ...others);
const titles = (reviews) => reviews.map(({ title }) => title);

/** Tia's translation, which is saved and not ready. */
async function translated() {
  const id = await kettle();
  await writer(tia, products).createRow({ id, locale: "de-DE", values: { name: "Kessel" } });
  return { id, row: rowOf(products, id, { locale: "de-DE" }) };
}

describe("a review", () => {
  test("takes a translation from saved to published, by way of each person's inbox", async () => {
    const { id, row } = await translated();
    expect((await listUnsent(ed, {})).items).toMatchObject([{ row: { title: "Kessel" }, updatedBy: "Tia" }]);
    expect((await dashboardView(tia)).inbox.unsent.items).toHaveLength(1);
    expect((await dashboardView(ed)).inbox.unsent.items).toEqual([]);

    const review = await requestReview(tia, { rows: [row, row], note: "Bitte" });
    expect([(await listUnsent(ed, {})).items, await waitingReviews(tia)]).toEqual([[], []]);
    expect((await dashboardView(ed)).inbox.reviews.items).toMatchObject([{ title: "Kessel", itemCount: 1 }]);
    expect((await reviewView(ed, review.id, {})).page.items).toMatchObject([
      { isTranslation: true, status: "live", diffs: [{ field: "name", before: "Kettle", after: "Kessel" }] },
    ]);
    await expect(approveReview(tia, review)).rejects.toMatchObject(failing("forbidden"));
    await expect(requestChanges(ed, review)).rejects.toMatchObject(failing("invalid", "note"));

    await requestChanges(ed, { id: review.id, note: "Too short" });
    expect([titles(await waitingReviews(tia)), await waitingReviews(ed)]).toEqual([["Kessel"], []]);
    await writer(tia, products).update({ id, locale: "de-DE", values: { name: "Wasserkessel" } });
    expect((await formView(tia, kind, { id, locale: "de-DE" })).reviews).toMatchObject([{ hasChanged: true }]);
    const again = await askAgain(tia, { id: review.id });
    await expect(approveReview(ed, review)).rejects.toMatchObject(failing("conflict", "Tia has changed this review"));
    expect((await got(id, "de-DE")).name).toBe("Kettle");

    const approved = await approveReview(ed, again);
    expect((await got(id, "de-CH")).name).toBe("Wasserkessel");
    expect(approved.steps.map(({ state, by }) => `${by} ${state}`)).toEqual([
      "Tia open",
      "Ed changes-requested",
      "Tia open",
      "Ed approved",
    ]);
    await expect(approveReview(eve, { id: review.id })).rejects.toMatchObject(failing("conflict", "Ed has approved"));
  });

  test.each([
    ["its draft is saved again", (id) => saveDraft(ed, kind, { id, values: { name: "Pot!" } })],
    ["its row is fixed", (id) => writer(ed, products).update({ id, values: { price: "11" } })],
    ["its record is deleted", (id) => deleteRecord(ed, kind, { id })],
    ["its event is moved", (_id, event) => updateEvent(ed, { id: event.id, values: during(1, 9) })],
  ])("publishes nothing once %s", async (_change, change) => {
    const [event, id, other] = [
      await createEvent(ed, { name: "Sale", ...during(1, 2) }),
      await kettle(),
      await kettle(),
    ];
    await saveDraft(ed, kind, { id: other, values: { name: "Pan" } });
    await saveDraft(ed, kind, { id, values: { name: "Pot", eventId: event.id } });
    const review = await requestReview(ed, { rows: [rowOf(products, other), rowOf(products, id)] });
    await change(id, event);
    await expect(approveReview(eve, review)).rejects.toMatchObject(failing("conflict", "Ask again"));
    expect([(await got(other)).name, (await reviewView(eve, review.id, {})).changedCount]).toEqual(["Kettle", 1]);
    await approveReview(eve, await askAgain(eve, { id: review.id }));
    expect((await got(other)).name).toBe("Pan");
  });

  test("is approved once when two approve at the same moment, and all or none", async () => {
    const [{ id, row }, clashing] = [await translated(), await kettle()];
    await saveDraft(ed, kind, { id: clashing, values: { name: "Pot" } });
    await writer(ed, products).update({ id: clashing, values: { name: "Pan" } });
    await expect(pass({ rows: [row, rowOf(products, clashing)] })).rejects.toMatchObject(failing("conflict", "name"));
    expect((await got(id, "de-DE")).name).toBe("Kettle");
    const review = await requestReview(tia, { rows: [row] });
    const results = await Promise.allSettled([approveReview(ed, review), approveReview(eve, review)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  test("shows and holds the other languages that a draft gives its dates to", async () => {
    const id = await kettle({ locale: "de-DE", name: "Kessel" });
    await saveDraft(ed, kind, { id, values: during(null, 3), publishAllLocales: true });
    const review = await requestReview(ed, { rows: [rowOf(products, id)] });
    expect((await reviewView(eve, review.id, {})).page.items).toMatchObject([
      {},
      { row: { locale: "de-DE" }, diffs: [{ field: "scheduledEndAt" }] },
    ]);
    await writer(ed, products).update({ id, locale: "de-DE", values: { name: "Topf" } });
    await expect(approveReview(eve, review)).rejects.toMatchObject(failing("conflict", "Topf"));
    await approveReview(eve, await askAgain(ed, { id: review.id }));
    expect([await got(id, "de-DE", day(3)), await countDrafts(ed)]).toEqual([undefined, 0]);
  });

  test("shows what visitors will get: synced changes of a row that goes offline, and nothing of a row that stays unready", async () => {
    const diffsOf = async (row) => {
      const { page } = await reviewView(eve, (await requestReview(ed, { rows: [row] })).id, {});
      return page.items[0].diffs.map(({ field, after }) => `${field}: ${after}`);
    };
    const id = await kettle({ locale: "de-DE", name: "Kessel" });
    await saveDraft(ed, kind, { id, values: { publishReady: false, code: "Synced" } });
    expect(await diffsOf(rowOf(products, id))).toEqual(["code: Synced", "publishReady: false"]);

    const unready = { version: "Sale", ownFields: [], publishReady: false };
    const other = await kettle({ ...unready, name: "Sale kettle" }, { ...unready, locale: "de-DE", price: "5" });
    expect(await diffsOf(rowOf(products, other, { version: "Sale", locale: "de-DE" }))).toEqual(["price: 5.00"]);
  });

  test("of an event's part takes one market's rows, drafts and texts, and those added before asking again", async () => {
    const event = await createEvent(ed, { name: "Sale", ...during(5, 8) });
    const [first, second] = [
      await kettle({ locale: "de-DE", name: "Kessel" }),
      await kettle({ locale: "de-DE", name: "Topf" }),
    ];
    const part = { event: { id: event.id, locale: "de-DE" } };
    await expect(requestReview(tia, part)).rejects.toMatchObject(failing("invalid", "Nothing here waits"));
    await addToEvent(ed, kind, { eventId: event.id, ids: [first] });
    await saveDraft(tia, kind, { id: first, version: "Sale", locale: "de-DE", values: { price: "5" } });
    await saveMessage(tia, { locale: "de-DE", key: "sale", eventId: event.id, value: "Rabatt" });
    const review = await requestReview(tia, part);
    expect(review).toMatchObject({ title: "Sale", itemCount: 2 });
    await expect(requestReview(tia, { event: { id: event.id, locale: "it-IT" } })).rejects.toMatchObject(
      failing("forbidden"),
    );

    await addToEvent(ed, kind, { eventId: event.id, ids: [second] });
    await saveMessageDraft(tia, { locale: "de-DE", key: "banner", eventId: event.id, value: "Jetzt" });
    await approveReview(ed, await askAgain(tia, { id: review.id }));
    expect(await got(first, "de-DE", day(6))).toMatchObject({ version: "Sale", price: "5.00" });
    expect([(await got(second, "de-DE", day(6))).version, (await got(first, "en-US", day(6))).version]).toEqual([
      "Sale",
      "Default",
    ]);
    expect(await readEventTexts(site, undefined)).toMatchObject([
      { value: "Jetzt", publishReady: true },
      { value: "Rabatt", publishReady: true },
    ]);
  });

  test("leaves the inbox when its draft is published by other means, or it is withdrawn", async () => {
    const [id, { row }] = [await kettle(), await translated()];
    await saveDraft(ed, kind, { id, values: { name: "Pot" } });
    const [overtaken, withdrawn] = [
      await requestReview(ed, { rows: [rowOf(products, id)] }),
      await requestReview(tia, { rows: [row] }),
    ];
    await saveAndPublishDraft(ed, kind, { id, values: {} });
    await expect(withdrawReview(person("Tom", "translator"), withdrawn)).rejects.toMatchObject(failing("forbidden"));
    await withdrawReview(tia, withdrawn);
    expect([await waitingReviews(eve), (await getReview(eve, overtaken.id)).isOvertaken]).toEqual([[], true]);
    expect((await listReviews(eve, { filter: "decided" })).items).toHaveLength(2);
    expect((await listUnsent(eve, {})).items).toMatchObject([{ row: { title: "Kessel" } }]);
  });

  test("keeps nothing of a fix to a record that is purged", async () => {
    const id = await kettle();
    await requestReview(ed, { rows: [rowOf(products, id, { values: { name: "Secret" } })] });
    await deleteRecord(site, kind, { id });
    await emptyTrash(site, { upTo: day(1) });
    expect(await site.db.select().from(reviewItems)).toEqual([]);
  });
});

describe("who is in on a review", () => {
  test("someone who does not see all of it sees none", async () => {
    const [{ row }, maker] = [await translated(), await addRecord(site, makers, { name: "Acme", publishReady: false })];
    const [german, ofMaker] = [
      await requestReview(ed, { rows: [row] }),
      await requestReview(ed, { rows: [rowOf(makers, maker)] }),
    ];
    const [italian, pricer] = [person("Ivo", "editor", { viewLocales: ["it-IT"] }), person("Pia", "pricer")];
    expect([titles((await listReviews(italian, {})).items), titles((await listReviews(pricer, {})).items)]).toEqual([
      ["Acme"],
      ["Kessel"],
    ]);
    await expect(approveReview(italian, german)).rejects.toMatchObject(failing("not-found"));
    await expect(reviewView(pricer, ofMaker.id, {})).rejects.toMatchObject(failing("not-found"));
    await expect(requestReview(italian, { rows: [row] })).rejects.toMatchObject(failing("forbidden"));
    await expect(requestReview(person("Vic", "viewer"), { rows: [row] })).rejects.toMatchObject(failing("forbidden"));
  });

  test("a hidden field is not shown, and so cannot be approved", async () => {
    const id = await kettle({ version: "Next", code: "SECRET", price: "12", publishReady: false });
    const review = await requestReview(ed, { rows: [rowOf(products, id, { version: "Next" })] });
    const pricer = person("Pia", "pricer");
    const view = await reviewView(pricer, review.id, {});
    expect(view.page.items).toMatchObject([{ diffs: [{ field: "price" }] }]);
    expect(JSON.stringify(view)).not.toContain("SECRET");
    await expect(approveReview(pricer, review)).rejects.toMatchObject(failing("forbidden", "may not see"));
  });

  test("named reviewers get it in their inbox and by mail, and the asker gets the answer", async () => {
    await enrol();
    const { row } = await translated();
    const mailing = (context) => ({ ...context, mail: {} });
    const mailed = async () =>
      (await site.db.delete(mails).returning()).map(({ userId, content }) => [userId, content.quote]);
    expect((await reviewersFor(tia, { rows: [row] })).reviewers.map(({ name }) => name)).toEqual(["Ada", "Ed", "Eve"]);
    await expect(requestReview(ed, { rows: [row], reviewers: ["Tia"] })).rejects.toMatchObject(
      failing("invalid", "reviewers"),
    );
    const review = await requestReview(mailing(tia), { rows: [row], reviewers: ["Eve"], note: "Bitte" });
    expect([await waitingReviews(ed), titles(await waitingReviews(eve)), await mailed()]).toEqual([
      [],
      ["Kessel"],
      [["Eve", "Bitte"]],
    ]);
    await approveReview(mailing(ed), { id: review.id, note: "Gut" });
    expect(await mailed()).toEqual([["Tia", "Gut"]]);
  });

  test("findings reach the inbox a week ahead, for those who can put them right", async () => {
    const event = await createEvent(ed, { name: "Sale", ...during(10, 12) });
    await addToEvent(ed, kind, { eventId: event.id, ids: [await kettle()] });
    const findings = async (context, days) =>
      (await dashboardView({ ...context, now: () => day(days) })).inbox.findings;
    expect([await findings(ed, 2), await findings(tia, 4)]).toEqual([[], []]);
    expect(await findings(ed, 4)).toMatchObject([{ name: "Sale", warnings: 1 }]);
  });
});

describe("over REST", () => {
  const as = async (role, config = site.config) => {
    const token = await createApiToken({ ...site.system, config }, { name: role, role });
    return clientOf(createApi({ ...site, config }), () => token);
  };

  test("the answers are 201, 403, 409 and 200, and bad input names its place", async () => {
    const [{ id, row }, translator, editor] = [await translated(), await as("translator"), await as("editor")];
    const asked = await translator("POST /reviews", { rows: [{ ...row, version: "Default" }] });
    const approve = async (client) => (await client(`POST /reviews/${asked.data.id}/approve`)).status;
    await translator(`PATCH /products/${id}/versions/Default?locale=de-DE`, { name: "Topf" });
    expect([asked.status, await approve(translator), await approve(editor)]).toEqual([201, 403, 409]);
    expect((await editor(`GET /reviews/${asked.data.id}`)).data.rows).toMatchObject([
      { title: "Topf", hasChanged: true },
    ]);
    await translator(`POST /reviews/${asked.data.id}/ask-again`);
    expect(await approve(editor)).toBe(200);
    const statusOf = async (body) => (await editor("POST /reviews", body)).status;
    const bad = [
      {},
      { rows: [] },
      { rows: [{ resource: "products" }] },
      { messages: [{ locale: "de-DE", key: "none" }] },
    ];
    for (const body of bad) expect(await statusOf(body)).toBe(422);
    for (const more of [{ id: 9999 }, { resource: "none" }, { locale: "it-IT" }])
      expect(await statusOf({ rows: [{ ...row, ...more }] })).toBe(404);
  });

  test("a site's own resource named reviews keeps its routes", async () => {
    const admin = await as(
      "admin",
      defineConfig({ ...site.config, roles: {}, resources: [resource(makers, { name: "reviews" })] }),
    );
    const { data } = await admin("POST /reviews", { name: "Five stars" });
    const asked = await admin("POST /publishing/reviews", { rows: [{ resource: "reviews", id: data.id }] });
    await admin(`POST /publishing/reviews/${asked.data.id}/approve`);
    expect((await admin("GET /reviews")).data).toMatchObject([{ name: "Five stars" }]);
  });
});
