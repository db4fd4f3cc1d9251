import fc from "fast-check";
import { expect, test } from "vitest";
import config from "../../almanac.config";
import { authors, books } from "../../db/schema";
import { createEvent, discardDrafts, publishDrafts, reader, writer } from "../../lib";
import { formView } from "../../lib/admin/form-view";
import { historyView } from "../../lib/admin/history-view";
import { listHeadlines } from "../../lib/content/reads/headlines";
import { takeOffline } from "../../lib/content/writes/take-offline";
import { confirmMachineTexts } from "../../lib/features/translation/confirm-machine-texts";
import { confirmTranslation } from "../../lib/features/translation/confirm-translation";
import { recordStatesByLocale, translationCoverage } from "../../lib/features/translation/coverage";
import { localizeRecords } from "../../lib/features/translation/localize-records";
import { requireResource } from "../../lib/model/config/find-resource";
import { overlap } from "../support/concurrency";
import { addRecord } from "../support/records";
import { day, during, openSite } from "../support/site";

const site = await openSite(config);
const resource = requireResource(config, "books");
const write = writer(site, books);
const ENGLISH = { title: "The Trial", synopsis: "A man is arrested." };
const GERMAN_TEXTS = { title: "Der Prozess", synopsis: "Ein Mann wird verhaftet." };
const GERMAN = { locale: "de-DE", ...GERMAN_TEXTS };
const add = (...others) => addRecord(site, books, ENGLISH, ...others);
const view = async (id, more = {}) =>
  (await formView(site, resource, { id, version: "Default", locale: "de-DE", ...more })).translation;
const states = async (id, more?) => {
  const { title, synopsis } = (await view(id, more)).fields;
  return [title.state, synopsis.state];
};
const editEnglish = (id, synopsis = "A man is tried.") => write.update({ id, values: { synopsis } });
const editGerman = (id, values, more = {}) => write.update({ id, locale: "de-DE", values, ...more });

test("adding ja-JP and saving only the title leaves ISBN and authors intact in every locale", async () => {
  const synced = { isbn: "42", authors: [await addRecord(site, authors, { name: "Kafka" })] };
  const id = await addRecord(site, books, { ...ENGLISH, ...synced }, GERMAN);
  await localizeRecords(site, resource, { ids: [id], to: ["ja-JP"] });
  await write.update({ id, locale: "ja-JP", values: { title: "審判" } });
  expect(await write.rows(id)).toMatchObject([synced, synced, synced]);
  expect(await states(id, { locale: "ja-JP" })).toEqual(["translated", "copy"]);
});

test("editing the English synopsis flags only that field as outdated in German, and keeps the translation", async () => {
  const id = await add(GERMAN);
  await editEnglish(id);
  expect(await states(id)).toEqual(["translated", "outdated"]);
  expect((await view(id)).fields.synopsis.change).toMatchObject({ before: ENGLISH.synopsis, after: "A man is tried." });
  expect((await reader(site, books).get(id, { locale: "de-DE" })).synopsis).toBe(GERMAN.synopsis);

  await editGerman(id, { title: "Der Process" });
  expect(await states(id)).toEqual(["translated", "outdated"]);
  await editEnglish(id, ENGLISH.synopsis);
  expect(await states(id)).toEqual(["translated", "translated"]);
});

test("still correct settles a field without a revision, and resetting makes it a copy", async () => {
  const id = await add({ ...GERMAN, title: ENGLISH.title });
  await editEnglish(id);
  expect(await states(id)).toEqual(["copy", "outdated"]);
  for (const field of ["title", "synopsis"]) await confirmTranslation(site, resource, { id, locale: "de-DE", field });
  expect(await states(id)).toEqual(["translated", "translated"]);
  expect((await editGerman(id, { synopsis: "A man is tried." })).revision).toBe(2);
  expect(await states(id)).toEqual(["translated", "copy"]);
});

test("a machine's text is marked until someone edits or confirms it, and an outdated one stays outdated", async () => {
  const id = await add({ locale: "de-DE" });
  const source = { locale: "en-US", revision: 1, machineTexts: ["title", "synopsis"] };
  await editGerman(id, { title: "Die Probe", synopsis: "Ein Mann ist fest." }, { source });
  expect(await states(id)).toEqual(["machine", "machine"]);
  await editGerman(id, { title: "Der Prozess" });
  expect(await states(id)).toEqual(["translated", "machine"]);
  await editEnglish(id);
  await confirmMachineTexts(site, [{ resource: "books", id, version: "Default", locale: "de-DE" }]);
  expect(await states(id)).toEqual(["translated", "outdated"]);
  await editEnglish(id, ENGLISH.synopsis);
  expect(await states(id)).toEqual(["translated", "translated"]);
});

test("a source that changes while it is being translated leaves the new text outdated", async () => {
  const id = await add(GERMAN);
  const { source } = await view(id);
  await editEnglish(id);
  await editGerman(id, { synopsis: "Jemand wird verhaftet." }, { source });
  expect(await states(id)).toEqual(["translated", "outdated"]);
});

test("the state goes with the text: into versions, duplicates and drafts, and back on a discard", async () => {
  const id = await add(GERMAN);
  await editEnglish(id);
  await write.createVersion({ id, name: "Sale" });
  expect(await states(id, { version: "Sale" })).toEqual(["translated", "outdated"]);
  expect(await states((await write.duplicate({ id }))[0].id)).toEqual(["translated", "outdated"]);

  const draft = async () =>
    (await write.saveDraft({ id, locale: "de-DE", values: { synopsis: "Ein Mann steht vor Gericht." } })).draft;
  const discarded = await draft();
  expect(await states(id)).toEqual(["translated", "translated"]);
  await discardDrafts(site, { drafts: [discarded] });
  expect(await states(id)).toEqual(["translated", "outdated"]);

  const published = await draft();
  await editEnglish(id, "A man is sentenced.");
  await publishDrafts(site, { drafts: [published] });
  expect(await states(id)).toEqual(["translated", "outdated"]);
});

test("editing a German title appears in its history, and restore undoes it", async () => {
  const id = await add(GERMAN);
  await editGerman(id, { title: "Das Verfahren" });
  const { items } = await historyView(site, resource, { id, locale: "de-DE" }, 1);
  expect(items[0].diffs).toMatchObject([{ field: "title", before: "Der Prozess", after: "Das Verfahren" }]);
  expect((await write.restoreRevision({ id, locale: "de-DE", to: 1 })).title).toBe("Der Prozess");
});

test("de-CH is translated from de-DE, and a row from wherever it was localized", async () => {
  const id = await add(GERMAN, { locale: "de-CH" });
  await localizeRecords(site, resource, { ids: [id], from: "de-DE", to: ["ja-JP"] });
  await editEnglish(id);
  for (const locale of ["de-CH", "ja-JP"])
    expect([(await view(id, { locale })).source.locale, await states(id, { locale })]).toEqual([
      "de-DE",
      ["copy", "copy"],
    ]);
});

test("the list's filters and the coverage agree with each record's state", async () => {
  const text = fc.constantFrom("a", "b", null);
  const step = fc.record({
    locale: fc.constantFrom("en-US", "de-DE"),
    version: fc.constantFrom("Default", "Sale"),
    values: fc.oneof(
      fc.record({ synopsis: text }),
      fc.record({ withheld: fc.boolean() }),
      fc.constantFrom(during(null, -1), { title: "Eigen" }),
    ),
    confirm: fc.constantFrom(true, false, false),
    source: fc.constantFrom(undefined, { locale: "ar-SA", revision: 1, machineTexts: ["title", "synopsis"] }),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
      await site.clear();
      const id = await add({ locale: "de-DE" });
      const source = { locale: "en-US", revision: 1, machineTexts: ["title", "synopsis"] };
      if (steps.length % 2) await editGerman(id, GERMAN_TEXTS, { source });
      await write.createVersion({ id, name: "Sale" });
      for (const { confirm, ...change } of steps) {
        await write.update({ id, ...change });
        if (confirm) await confirmTranslation(site, resource, { id, ...change, locale: "de-DE", field: "synopsis" });
      }
      const state = (await recordStatesByLocale(site, resource, [id])).get(id)["de-DE"];
      const { counts } = (await translationCoverage(site)).find(
        (line) => line.resource === "books" && line.locale === "de-DE",
      );
      expect(Object.keys(counts).filter((name) => counts[name] === 1)).toEqual([state]);
      for (const mode of ["outdated", "copy", "machine"])
        expect((await listHeadlines(site, resource, { locale: "de-DE", mode })).items).toHaveLength(
          Number(state === mode),
        );
    }),
    { seed: 3, numRuns: 25 },
  );
});

test("lists filter by mode", async () => {
  await editEnglish(await add({ ...GERMAN, title: "Veraltet" }));
  await add(GERMAN);
  await addRecord(site, books, { title: "Only English" });
  const titles = async (mode) =>
    (await listHeadlines(site, resource, { locale: "de-DE", mode })).items.map(({ title }) => title);
  expect(await titles("global")).toEqual(["The Trial", "The Trial", "Only English"]);
  expect(await titles("localized")).toEqual(["Veraltet", "Der Prozess"]);
  expect(await titles("missing")).toEqual(["Only English"]);
  expect(await titles("outdated")).toEqual(["Veraltet"]);
});

test("a selection is localized into many locales, not ready and on its source's event", async () => {
  const event = await createEvent(site, { name: "Sale", ...during(3, 5) });
  const ids = [await add({ version: "Sale", eventId: event.id }, { version: "Over", ...during(-2, -1) }), await add()];
  const input = { ids, to: ["de-DE", "ar-SA"] };
  expect((await localizeRecords(site, resource, { ...input, dryRun: true })).created).toBe(6);
  expect((await localizeRecords(site, resource, input)).created).toBe(6);
  expect((await write.rows(ids[0])).filter(({ locale }) => locale === "ar-SA")).toMatchObject([
    { version: "Default", publishReady: false },
    { version: "Sale", publishReady: false, eventId: event.id, ...during(3, 5) },
  ]);
});

test("a translation is overwritten only on request, and a withheld row never", async () => {
  const id = await add(GERMAN, { locale: "ja-JP", withheld: true });
  const input = { ids: [id], to: ["de-DE", "ja-JP"] };
  expect(await localizeRecords(site, resource, input)).toMatchObject({
    created: 0,
    existing: [{ title: "Der Prozess" }],
  });
  expect((await write.rows(id))[1].title).toBe("Der Prozess");
  await localizeRecords(site, resource, { ...input, overwrite: true });
  expect((await write.rows(id)).slice(1)).toMatchObject([
    { title: "The Trial", publishReady: false },
    { withheld: true, publishReady: true },
  ]);
});

test.each(["change first", "localize first"])(
  "changing a synced field while another user localizes leaves all locales equal: %s",
  async (order) => {
    const id = await add();
    const steps = [
      (context) => writer(context, books).update({ id, values: { isbn: "new" } }),
      (context) => localizeRecords(context, resource, { ids: [id], to: ["de-DE", "ja-JP"] }),
    ];
    await overlap(site, ...(order === "change first" ? steps : steps.toReversed()));
    expect((await write.rows(id)).map(({ isbn }) => isbn)).toEqual(["new", "new", "new"]);
  },
);

test("taking a record offline everywhere covers coming versions, and keeps a market withheld", async () => {
  const id = await add(GERMAN, { locale: "ja-JP", withheld: true }, { version: "Sale", ...during(3) });
  const liveIn = async (at) =>
    (
      await Promise.all(
        config.locales.map(async (locale) => ((await reader(site, books).get(id, { locale, at })) ? [locale] : [])),
      )
    ).flat();
  expect(await takeOffline(site, resource, { ids: [id] })).toBe(3);
  expect([await liveIn(day(0)), await liveIn(day(4))]).toEqual([[], []]);
  await write.update({ id, values: { publishReady: true } });
  expect(await liveIn(day(0))).toEqual(["en-US", "de-DE", "de-CH", "ar-SA"]);
});
