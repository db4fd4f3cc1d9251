import { describe, expect, test } from "vitest";
import { createEvent, reader, saveMessage, writer } from "../../lib";
import { formView } from "../../lib/admin/form-view";
import { suggestForField, suggestForMessage } from "../../lib/features/machine-translation/suggest";
import { messageDraftsIn } from "../../lib/features/messages/drafts/read-drafts";
import { saveMessageDraft } from "../../lib/features/messages/drafts/save-draft";
import { requireResource } from "../../lib/model/config/find-resource";
import { glossaryTerms } from "../../lib/schema/tables";
import { addRecord } from "../support/records";
import { during, openSite } from "../support/site";
import { combinations, kits, pages } from "../support/tables";
import { completion, shout, translating } from "../support/translators";
import { withChat } from "./site";

const { site, chat, translate } = await withChat(await openSite());
const locale = "it-IT";
const write = writer(site, pages);
const PAGES = { locale, resource: "pages" };
const add = (name, more = {}, ...others) => addRecord(site, pages, { name, ...more }, ...others);
const form = (id, resource = "pages", version = "Default") =>
  formView(site, requireResource(site.config, resource), { id, version, locale });
const italian = async (id) => (await write.rows(id)).filter((row) => row.locale === locale);
const stateOf = async (id, field = "name", resource?) => (await form(id, resource)).translation.fields[field].state;

describe("content", () => {
  test("fills what is missing, marks it, keeps private fields at home, and does it once", async () => {
    const id = await add("Tides", { body: '<p>See <a href="/here">this</a>.</p>', note: "secret" });
    await site.db
      .insert(glossaryTerms)
      .values(["Tides", "secret"].map((term) => ({ term, locale: "en-US", isKept: true, translations: {} })));
    expect((await translate(PAGES)).outcomes).toEqual(["engine", "engine"]);
    expect(await italian(id)).toMatchObject([
      { name: "TIDES", body: '<p>SEE <a href="/here">THIS</a>.</p>', publishReady: false, ownFields: ["name", "body"] },
    ]);
    expect(await stateOf(id)).toBe("machine");
    expect(chat.requests[0].messages[0].content).toContain('"Tides":"Tides"');
    expect(chat.requests[0].raw).not.toContain("/here");
    expect(chat.requests[0].raw).not.toContain("secret");
    expect((await translate(PAGES)).outcomes).toEqual([]);
  });

  test.each(combinations.filter(({ traits }) => traits.includes("locale")))(
    "publishes nothing with $label",
    async ({ table }) => {
      const resource = site.config.resources.find((one) => one.table === table).name;
      const ids = [
        await addRecord(site, table, { name: "new" }),
        await addRecord(site, table, { name: "copied" }, { locale }),
      ];
      expect((await translate({ locale, resource })).outcomes).toEqual(["engine", "engine"]);
      const names = async (modes) =>
        Promise.all(ids.map(async (id) => (await reader(site, table).get(id, { locale, ...modes })).name));
      expect(await names({})).toEqual(["new", "copied"]);
      expect(await names({ includeDrafts: true, ignoreReady: true })).toEqual(["NEW", "COPIED"]);
      expect(await stateOf(ids[1], "name", resource)).toBe("machine");
      expect((await translate({ locale, resource })).outcomes).toEqual([]);
    },
  );

  test("texts in lists are translated, and one that stays the same is not sent again", async () => {
    const id = await addRecord(site, kits, { name: "XL", parts: [{ label: "screw", count: 4, note: "<p>small</p>" }] });
    await translate({ locale, resource: "kits" });
    expect((await writer(site, kits).rows(id))[1]).toMatchObject({
      name: "XL",
      parts: [{ label: "SCREW", count: 4, note: "<p>SMALL</p>" }],
    });
    expect(await stateOf(id, "name", "kits")).toBe("machine");
    expect((await translate({ locale, resource: "kits" })).outcomes).toEqual([]);
  });

  test("memory comes first, and a market that has its language from a fallback is left alone", async () => {
    await add("Tides", {}, { locale, name: "Maree" }, { locale: "de-DE", name: "Gezeiten" });
    expect((await translate({ ...PAGES, locale: "de-CH" })).outcomes).toEqual([]);
    const id = await add("Tides");
    const { plan, outcomes } = await translate(PAGES);
    expect([plan.fromMemory, outcomes, chat.requests]).toEqual([1, ["memory"], []]);
    expect(await italian(id)).toMatchObject([{ name: "Maree" }]);
  });

  test("an outdated text is replaced only if it is a machine's", async () => {
    const ids = [await add("a"), await add("b", {}, { locale, name: "mano" }), await add("c", {}, { locale })];
    await write.saveDraft({ id: ids[2], locale, values: { name: "bozza" } });
    await translate(PAGES);
    for (const id of ids) await write.update({ id, values: { name: "changed" } });
    const { plan, outcomes } = await translate(PAGES);
    expect([outcomes, plan.kept.map(({ id }) => id)]).toEqual([["engine"], ids.slice(1)]);
    const names = ids.map(
      async (id) => (await reader(site, pages).get(id, { locale, includeDrafts: true, ignoreReady: true })).name,
    );
    expect(await Promise.all(names)).toEqual(["CHANGED", "mano", "bozza"]);
  });

  test("what changes while the engine works is left as it is", async () => {
    const [typed, reworded, deleted, still] = [await add("a"), await add("b"), await add("c"), await add("d")];
    chat.answer = async (request) => {
      await write.createRow({ id: typed, locale, values: { name: "mano" } });
      await write.update({ id: reworded, values: { name: "other" } });
      await write.deleteRecord({ id: deleted });
      return chat.usual(request);
    };
    expect((await translate(PAGES)).outcomes).toEqual(["changed", "changed", "changed", "engine"]);
    expect([await italian(typed), await italian(reworded), await italian(still)]).toMatchObject([
      [{ name: "mano" }],
      [],
      [{ name: "D" }],
    ]);
  });

  test("a bad answer is stored nowhere, and the rest is kept", async () => {
    const ids = [
      await add("poison"),
      await add("fine", { body: "<p>a <em>lost</em> code</p>" }),
      await add("x".repeat(700), { body: "<p>kept</p>" }),
    ];
    const spoil = translating((text) => shout(text).replace("</g1>", "").replace(/X+/, "$&$&"));
    chat.answer = (request) => (request.raw.includes("poison") ? completion(null, { refusal: "No." }) : spoil(request));
    const { results } = await translate(PAGES);
    expect(results.flatMap(({ problem }) => (problem ? String(problem) : []))).toEqual([
      expect.stringContaining("refused"),
      expect.stringContaining("lost the code </g1>"),
      expect.stringContaining("800"),
    ]);
    expect(await Promise.all(ids.map(italian))).toMatchObject([
      [],
      [{ ownFields: ["name"] }],
      [{ ownFields: ["body"] }],
    ]);
  });

  test("an event gets its own texts and those that it inherits, and no others", async () => {
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(3, 5) });
    const sale = { version: "Sale", eventId, ownFields: [], name: "cheap" };
    const id = await add("usual", { body: "<p>inherited</p>" }, sale);
    await add("elsewhere");
    await translate({ locale, eventId });
    expect(chat.sent().sort()).toEqual(["cheap", "inherited"]);
    expect(await italian(id)).toMatchObject([
      { version: "Default", ownFields: ["body"] },
      { name: "CHEAP", eventId, publishReady: false },
    ]);
  });

  test("a role gets only what it may edit", async () => {
    await add("Tides");
    const as = (role, locales?) => ({ ...site, actor: site.as(role, locales).actor });
    await expect(translate(PAGES, as("editor", { editLocales: ["ko-KR"] }))).rejects.toMatchObject({
      code: "forbidden",
    });
    await expect(translate(PAGES, as("pricer"))).rejects.toMatchObject({ code: "forbidden" });
    expect((await translate({ locale }, as("pricer"))).outcomes).toEqual([]);
    expect((await translate({ locale }, as("writer"))).outcomes).toEqual(["engine"]);
  });

  test("a suggestion is for the stored source, and stores nothing", async () => {
    const [fresh, done] = [await add("Tides", { note: "secret" }), await add("Sea", {}, { locale, name: "Mare" })];
    const suggest = (id, field) => suggestForField(site, requireResource(site.config, "pages"), { id, locale, field });
    expect([await suggest(fresh, "name"), await suggest(done, "name")]).toEqual([{ text: "TIDES" }, { text: "SEA" }]);
    await expect(suggest(fresh, "note")).rejects.toThrow("private");
    expect([await italian(fresh), chat.sent()]).toEqual([[], ["Tides", "Sea"]]);
  });
});

describe("messages", () => {
  const MESSAGES = { locale, resource: "messages" };
  const english = (key, value, more?) => saveMessage(site, { locale: "en-US", key, value, ...more });
  const drafts = async () => (await messageDraftsIn(site, locale)).filter(({ key }) => key.startsWith("own."));

  test("become drafts, events' texts too, and leave people's texts alone", async () => {
    const { id: eventId } = await createEvent(site, { name: "Sale", ...during(3, 5) });
    for (const key of ["own.a", "own.b", "own.c"]) await english(key, `hello {name} ${key.at(-1)}`);
    await english("own.a", "sale for {name}", { eventId });
    await saveMessage(site, { locale, key: "own.b", value: "ciao" });
    await saveMessageDraft(site, { locale, key: "own.c", value: "bozza" });
    expect((await translate({ locale, eventId })).outcomes).toEqual(["engine"]);
    await translate(MESSAGES);
    expect((await translate(MESSAGES)).outcomes).toEqual([]);

    for (const key of ["own.a", "own.b", "own.c"]) await english(key, "bye {name}");
    const { plan } = await translate(MESSAGES);
    expect(plan.kept).toEqual([{ key: "own.b" }, { key: "own.c" }]);
    expect(await drafts()).toMatchObject([
      { eventId, value: "SALE FOR {name}", isMachine: true },
      { eventId: null, value: "BYE {name}", isMachine: true },
      { value: "bozza", isMachine: false },
    ]);
    expect(await suggestForMessage(site, { locale, key: "own.b" })).toEqual({ text: "BYE {name}" });
  });

  test("one that is translated while the engine works gets no draft", async () => {
    await english("own.a", "hello");
    chat.answer = async (request) => (
      await saveMessage(site, { locale, key: "own.a", value: "ciao" }),
      chat.usual(request)
    );
    expect((await translate(MESSAGES)).outcomes).toContain("changed");
    expect(await drafts()).toEqual([]);
  });
});
