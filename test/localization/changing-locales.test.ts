import { beforeEach, expect, test } from "vitest";
import { defineConfig, reader, resource, writer } from "../../lib";
import { saveMessage } from "../../lib/features/messages/save-message";
import { messageDetails } from "../../lib/features/messages/workbench/message-details";
import { adoptGlobalLocale, removeLocale, renameLocale } from "../../lib/features/translation/migrate-locales";
import { listTrash } from "../../lib/features/trash/deletions";
import { restoreDeletion } from "../../lib/features/trash/restore";
import { inviteUser, listUsers } from "../../lib/features/users/users";
import { checkStoredLocales } from "../../lib/model/localization/stored-locales";
import { prepareTimelines } from "../../lib/model/timeline/prepare";
import { addRecord, names } from "../support/records";
import { day, during, openSite } from "../support/site";
import { makers, pages } from "../support/tables";

const configured = (changes = {}) =>
  defineConfig({
    name: "Markets",
    locales: ["en-US", "de-DE", "it-IT"],
    resources: [resource(makers), resource(pages)],
    ...changes,
  });
const site = await openSite(configured());
const changed = (changes) => ({ ...site, config: configured(changes) });

/** What a start does with changed locales. */
const start = (context) => checkStoredLocales(context).then(() => prepareTimelines(context));
beforeEach(() => prepareTimelines(site));

async function stock(...more) {
  await checkStoredLocales(site);
  await addRecord(site, makers, { name: "English only" }, { version: "Sale", name: "On sale", ...during(1, 2) });
  return addRecord(site, makers, { name: "Both" }, { locale: "de-DE", name: "Beide" }, ...more);
}

test("a locale without content can be removed, and any can be added", async () => {
  await stock();
  await expect(checkStoredLocales(changed({ locales: ["en-US", "de-DE", "fr-FR"] }))).resolves.toBeUndefined();
});

test("removing a locale that has content is refused until its rows are in the trash, from where they can return", async () => {
  await stock();
  const next = changed({ locales: ["en-US", "it-IT"] });
  await expect(checkStoredLocales(next)).rejects.toThrow(
    /de-DE is no longer in "locales", but makers has 1 row in it.*almanac locale remove de-DE/,
  );
  await expect(removeLocale(next, "it-IT")).rejects.toThrow("is still in");
  expect(await removeLocale(next, "de-DE")).toBe(1);
  await checkStoredLocales(next);

  const [deletion] = (await listTrash(next)).items;
  await expect(restoreDeletion(next, next.config.resources[0], deletion)).rejects.toThrow('"de-DE" is not one of');
  await restoreDeletion(site, site.config.resources[0], deletion);
  expect(await names(site, makers, { locale: "de-DE" })).toEqual(["English only", "Beide"]);
});

test("renaming a locale, the global one too, moves its rows, messages and users", async () => {
  await stock();
  await saveMessage(site, { locale: "en-US", key: "hello", value: "Hello" });
  await inviteUser(site, { name: "Editor", email: "editor@example.com", role: "editor", editLocales: ["en-US"] });
  const next = changed({ locales: ["en-GB", "de-DE", "it-IT"], globalLocale: "en-GB" });
  await expect(renameLocale(next, "en-US", "de-DE")).rejects.toThrow(
    '"Both" (Default, en-US): there is a row in de-DE already',
  );
  expect(await renameLocale(next, "en-US", "en-GB")).toBe(3);
  await start(next);
  expect(await names(next, makers, { locale: "it-IT" })).toEqual(["English only", "Both"]);
  expect(await messageDetails(next, { locale: "en-GB", key: "hello" })).toMatchObject({
    line: { value: "Hello" },
    history: [{ value: "Hello" }],
  });
  expect(await listUsers(next)).toMatchObject([{ editLocales: ["en-GB"], viewLocales: null }]);
});

test("a new global locale is refused until it has every row, and then no market has lost one", async () => {
  await stock();
  const next = changed({ globalLocale: "de-DE" });
  await expect(checkStoredLocales(next)).rejects.toThrow(/could vanish from de-DE, it-IT.*adopt-global/);
  expect(await adoptGlobalLocale(next)).toBe(2);
  await start(next);
  expect(await names(next, makers, { locale: "it-IT" })).toEqual(["English only", "Beide"]);
  expect(await names(next, makers, { locale: "it-IT", at: day(1) })).toEqual(["On sale", "Beide"]);
});

test("an unfinished translation is not published by the migration, which names it and changes nothing", async () => {
  await writer(site, makers).update({ id: await stock(), locale: "de-DE", values: { publishReady: false } });
  await expect(adoptGlobalLocale(changed({ globalLocale: "de-DE" }))).rejects.toThrow(
    '"Both" (Default, en-US): the row in de-DE is not ready',
  );
  expect(await names(site, makers, { locale: "de-DE", localeMode: "locale" })).toEqual([]);
});

test("keeping the former global locale as a fallback is enough, for as long as it is kept", async () => {
  await stock();
  await checkStoredLocales(changed({ globalLocale: "de-DE", fallbacks: { "de-DE": ["en-US"], "it-IT": ["en-US"] } }));
  await expect(checkStoredLocales(changed({ globalLocale: "de-DE" }))).rejects.toThrow("The global locale was en-US");
  await expect(removeLocale(changed({ locales: ["de-DE"], globalLocale: "de-DE" }), "en-US")).rejects.toThrow(
    "adopt-global",
  );
});

test("a locale that holds the only base of a partial row is neither removed nor renamed out of its chain", async () => {
  const before = changed({ fallbacks: { "it-IT": ["de-DE"] } });
  const id = await addRecord(before, makers, { name: "Both" }, { locale: "de-DE" }, { locale: "it-IT", ownFields: [] });
  await writer(before, makers).deleteRow({ id, locale: "en-US" });
  const refusal = /"Both" \(Default, it-IT\): there would be nothing left to inherit from/;
  await expect(removeLocale(changed({ locales: ["en-US", "it-IT"] }), "de-DE")).rejects.toThrow(refusal);
  const locales = ["en-US", "de-AT", "it-IT"];
  await expect(renameLocale(changed({ locales }), "de-DE", "de-AT")).rejects.toThrow(refusal);
  expect(await renameLocale(changed({ locales, fallbacks: { "it-IT": ["de-AT"] } }), "de-DE", "de-AT")).toBe(1);
});

test("a new global locale that only inherited becomes the base, and goes on getting what it did", async () => {
  await checkStoredLocales(site);
  const id = await addRecord(
    site,
    pages,
    { name: "Tea", slug: "tea", note: "Usual" },
    { locale: "de-DE", ownFields: [], name: "Tee" },
    { version: "Sale", ownFields: [], name: "Cheap tea", note: "Sale", ...during(1, 2) },
  );
  const next = changed({ globalLocale: "de-DE" });
  await expect(checkStoredLocales(next)).rejects.toThrow("adopt-global");
  await prepareTimelines(next);
  expect(await adoptGlobalLocale(next)).toBe(2);
  await start(next);
  const german = (at) => reader(next, pages).get(id, { locale: "de-DE", at });
  expect(await german(day(0))).toMatchObject({ name: "Tee", slug: "tea", note: "Usual" });
  expect(await german(day(1))).toMatchObject({ name: "Tee", slug: "tea", note: "Sale" });
  expect((await writer(next, pages).rows(id)).at(-1)).toMatchObject({ locale: "de-DE", ownFields: ["note"] });
});
