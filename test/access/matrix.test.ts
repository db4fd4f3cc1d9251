// Each way to change a row, for each kind of user, in each locale.
import { describe, expect, test } from "vitest";
import {
  addToEvent,
  createEvent,
  discardDrafts,
  duplicateEvent,
  makeEventReady,
  publishDrafts,
  updateEvent,
  writer,
} from "../../lib";
import { saveRow } from "../../lib/admin/save-row";
import { takeOffline } from "../../lib/content/writes/take-offline";
import { updateManyRows } from "../../lib/content/writes/update-many-rows";
import { importTable } from "../../lib/features/import/import-table";
import { saveMessage } from "../../lib/features/messages/save-message";
import { carryChange } from "../../lib/features/propagation/carry-change";
import { confirmTranslation } from "../../lib/features/translation/confirm-translation";
import { localizeRecords } from "../../lib/features/translation/localize-records";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { exportXliff } from "../../lib/features/xliff/export-xliff";
import { importXliff } from "../../lib/features/xliff/import-xliff";
import { createApi } from "../../lib/http/rest/api";
import { messages } from "../../lib/schema/message-tables";
import { drafts, events, translationPairs } from "../../lib/schema/system-tables";
import { clientOf } from "../support/api";
import { openProducts } from "../support/products";
import { during, NOW } from "../support/site";
import { products } from "../support/tables";

const { site, write, resource, add } = await openProducts();
const GERMAN = { viewLocales: ["de-DE"], editLocales: ["de-DE"] };
const USERS = {
  editor: site.as("editor"),
  germanEditor: site.as("editor", GERMAN),
  writer: site.as("writer"),
  translator: site.as("translator"),
  germanTranslator: site.as("translator", GERMAN),
  pricer: site.as("pricer"),
  viewer: site.as("viewer"),
};
const LOCALES = ["en-US", "de-DE", "it-IT"];

const everywhere = (user) => LOCALES.map((locale) => `${user} ${locale}`);
const PUBLISHERS = [...everywhere("editor"), "germanEditor de-DE"];
const DRAFTERS = [
  ...PUBLISHERS,
  ...everywhere("writer"),
  "translator de-DE",
  "translator it-IT",
  "germanTranslator de-DE",
];
const PRICERS = [...PUBLISHERS, ...everywhere("pricer")];
const without = (list, locale) => list.filter((entry) => !entry.endsWith(locale));

async function rest(context, line, body?) {
  const { role, viewLocales, editLocales } = context.actor;
  const token = await createApiToken(site.system, { name: "Script", role, viewLocales, editLocales });
  const answer = await clientOf(createApi(site), () => token)(line, body);
  if (answer.status >= 400)
    throw Object.assign(new Error(answer.body.detail), { code: { 403: "forbidden", 404: "not-found" }[answer.status] });
}

const drafted = async (row) => (await write.saveDraft({ ...row, values: { name: "Drafted" } })).draft;

/** A version that exists in the one locale only, and follows an event. */
async function campaign({ id, locale }, values = {}) {
  const event = await createEvent(site, { name: "Sale", ...during(1, 2) });
  await write.createRow({ id, locale, version: "Local", values: { eventId: event.id, ...values } });
  return event.id;
}

/** Each prepares as an admin and gives the attempt. */
const ENTRY_POINTS = {
  "the form's save": [
    PUBLISHERS,
    (row) => (as) => saveRow(as, resource, { ...row, revision: 1, asDraft: false, values: { name: "X" } }),
  ],
  "the form's draft": [
    DRAFTERS,
    (row) => (as) => saveRow(as, resource, { ...row, revision: 1, asDraft: true, values: { name: "X" } }),
  ],
  "a price": [PRICERS, (row) => (as) => writer(as, products).update({ ...row, values: { price: "1" } })],
  "REST's PATCH": [
    PUBLISHERS,
    ({ id, locale }) =>
      (as) =>
        rest(as, `PATCH /products/${id}/versions/Default?locale=${locale}`, { name: "X" }),
  ],
  "REST's draft": [
    DRAFTERS,
    ({ id, locale }) =>
      (as) =>
        rest(as, `PATCH /products/${id}/versions/Default/draft?locale=${locale}`, { name: "X" }),
  ],
  "REST's DELETE": [
    PUBLISHERS,
    ({ id, locale }) =>
      (as) =>
        rest(as, `DELETE /products/${id}/versions/Default?locale=${locale}`),
  ],
  "the grid": [PUBLISHERS, (row) => (as) => updateManyRows(as, resource, [{ ...row, values: { name: "X" } }])],
  "publishing a draft": [
    PUBLISHERS,
    async (row) => {
      const draft = await drafted(row);
      return (as) => publishDrafts(as, { drafts: [draft] });
    },
  ],
  "discarding a draft": [
    DRAFTERS,
    async (row) => {
      const draft = await drafted(row);
      return (as) => discardDrafts(as, { drafts: [draft] });
    },
  ],
  "restoring a revision": [
    PRICERS,
    async (row) => {
      await write.update({ ...row, values: { price: "9" } });
      return (as) => writer(as, products).restoreRevision({ ...row, to: 1 });
    },
  ],
  "restoring from the trash": [
    PUBLISHERS,
    async (row) => {
      await write.deleteRow(row);
      return (as) => restoreDeletion(as, resource, { id: row.id, deletedAt: NOW });
    },
  ],
  "a carry": [
    PUBLISHERS,
    async (row) => {
      await campaign(row, { publishReady: true });
      await write.update({ ...row, values: { name: "Fixed" } });
      return (as) => carryChange(as, resource, { ...row, revision: 2, targets: [{ version: "Local", field: "name" }] });
    },
  ],
  "a duplicate": [
    [...everywhere("editor"), "germanEditor de-DE", ...everywhere("writer")],
    async (row) => {
      await campaign(row);
      return (as) => writer(as, products).duplicate({ id: row.id, version: "Local" });
    },
  ],
  "localizing a selection": [
    [...DRAFTERS, ...everywhere("pricer")],
    async (row) => {
      await write.deleteRow(row);
      return (as) =>
        localizeRecords(as, resource, {
          ids: [row.id],
          from: row.locale === "en-US" ? "de-DE" : "en-US",
          to: [row.locale],
        });
    },
  ],
  "overwriting a translation": [
    PUBLISHERS,
    (row) => (as) =>
      localizeRecords(as, resource, {
        ids: [row.id],
        from: row.locale === "en-US" ? "de-DE" : "en-US",
        to: [row.locale],
        overwrite: true,
      }),
  ],
  "still correct": [DRAFTERS, (row) => (as) => confirmTranslation(as, resource, { ...row, field: "name" })],
  "taking offline everywhere": [
    [...everywhere("editor"), ...everywhere("pricer")],
    (row) => (as) => takeOffline(as, resource, { ids: [row.id] }),
  ],
  "moving an event": [
    PRICERS,
    async (row) => {
      const id = await campaign(row);
      return (as) => updateEvent(as, { id, values: during(3, 4) });
    },
  ],
  "duplicating an event": [
    PRICERS,
    async (row) => {
      const id = await campaign(row);
      return (as) => duplicateEvent(as, { id });
    },
  ],
  "a table's import": [
    [...everywhere("editor"), ...everywhere("writer")],
    ({ locale }) =>
      (as) =>
        importTable(as, resource, Buffer.from("name\nNew"), { locale }),
  ],
  "an XLIFF import": [
    without(DRAFTERS, "en-US"),
    async ({ id, locale }) => {
      await write.update({ id, values: { name: "Changed" } });
      const { xml } = await exportXliff(site, { locale });
      if (locale === "en-US") return undefined;
      return (as) => importXliff(as, Buffer.from(xml.replaceAll("</source>", "</source><target>Neu</target>")));
    },
  ],
  "a message": [
    [...PUBLISHERS, "translator de-DE", "translator it-IT", "germanTranslator de-DE"],
    ({ locale }) =>
      (as) =>
        saveMessage(as, { locale, key: "k", value: "v" }),
  ],
};

const seed = () => add(...LOCALES.map((locale) => ({ locale, name: `Kettle in ${locale}` })));
const snapshot = () =>
  Promise.all([products, drafts, events, messages, translationPairs].map((table) => site.db.select().from(table)));

test.each(Object.entries(ENTRY_POINTS))(
  "%s is open to exactly those who may change that row",
  async (_name, [expected, prepare]) => {
    const allowed = [];
    for (const locale of LOCALES) {
      let attempt;
      for (const [user, context] of Object.entries(USERS)) {
        // A refusal changes nothing, so the next user can try on the same rows.
        if (!attempt) {
          await site.clear();
          attempt = await prepare({ id: await seed(), locale });
        }
        if (!attempt) break;
        const before = await snapshot();
        const error = await attempt(context).then(
          () => undefined,
          (refusal) => refusal,
        );
        if (error) {
          expect([user, locale, error.code]).toEqual([
            user,
            locale,
            expect.stringMatching(/forbidden|not-found|conflict/),
          ]);
          expect(await snapshot()).toEqual(before);
        } else {
          allowed.push(`${user} ${locale}`);
          attempt = undefined;
        }
      }
    }
    expect(allowed.toSorted()).toEqual(expected.toSorted());
  },
);

describe("side doors", () => {
  test("a German translator who is looking at an English fallback row cannot change or delete it", async () => {
    const id = await add({ name: "Kettle", publishReady: false });
    const translate = writer(USERS.germanTranslator, products);
    for (const locale of [undefined, "en-US", "de-DE"]) {
      const refused = { code: expect.stringMatching(/forbidden|not-found/) };
      await expect(translate.update({ id, locale, values: { name: "Kessel" } })).rejects.toMatchObject(refused);
      await expect(translate.saveDraft({ id, locale, values: { name: "Kessel" } })).rejects.toMatchObject(refused);
      await expect(translate.deleteRow({ id, locale })).rejects.toMatchObject(refused);
    }
    await expect(writer(USERS.germanEditor, products).deleteRecord({ id })).rejects.toMatchObject({
      code: "forbidden",
    });
    expect(await write.rows(id)).toMatchObject([{ name: "Kettle", revision: 1 }]);
  });

  test("a synced field of a hidden row does not publish through a locale that is ready", async () => {
    const id = await add({ name: "Kettle", publishReady: false }, { locale: "de-DE" });
    await expect(writer(USERS.writer, products).update({ id, values: { code: "X" } })).rejects.toMatchObject({
      code: "forbidden",
    });
  });

  test("applying dates to all locales stops at a locale that is not one's own", async () => {
    const input = { id: await seed(), locale: "de-DE", values: during(1), publishAllLocales: true };
    await expect(writer(USERS.germanEditor, products).update(input)).rejects.toMatchObject({ code: "forbidden" });
  });

  test("adding to an event and making it ready reach only one's own locales", async () => {
    const [mine, shared] = [await seed(), await seed()];
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(1, 2) });
    await addToEvent(USERS.germanEditor, resource, { eventId, ids: [mine] });
    await addToEvent(site, resource, { eventId, ids: [shared] });
    await makeEventReady(USERS.germanEditor, { id: eventId });
    const inSale = async (id) =>
      (await write.rows(id)).filter((row) => row.eventId).map((row) => [row.locale, row.publishReady]);
    expect(await inSale(mine)).toEqual([["de-DE", true]]);
    expect(await inSale(shared)).toEqual([
      ["en-US", false],
      ["de-DE", true],
      ["it-IT", false],
    ]);
  });

  test("a role changes only its own fields, also by a restore, and cannot guess a hidden one", async () => {
    const id = await add({ name: "Old", price: "1", code: "A" });
    await write.update({ id, values: { name: "New", price: "2", code: "B" } });
    const price = writer(USERS.pricer, products);
    await price.restoreRevision({ id, to: 1 });
    expect(await write.rows(id)).toMatchObject([{ name: "New", price: "1.00", code: "B" }]);
    await price.update({ id, values: { name: "New", price: "3" } });
    for (const code of ["B", "wrong"])
      await expect(price.update({ id, values: { code } })).rejects.toThrow('may not change "code"');
  });

  test("a new version keeps the fields that its maker cannot see", async () => {
    const id = await add({ name: "Kettle", code: "A" });
    await writer(USERS.pricer, products).createVersion({ id, name: "Sale" });
    expect((await write.rows(id)).map(({ code }) => code)).toEqual(["A", "A"]);
  });
});
