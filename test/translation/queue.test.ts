import { expect, test } from "vitest";
import { lineOf, withTyping } from "../../components/admin/translator-queue/line";
import { reader, writer } from "../../lib";
import { queueView } from "../../lib/admin/queue-view";
import { workDue } from "../../lib/admin/work-due";
import { createEvent } from "../../lib/features/events/create-event";
import { messageDraftsIn } from "../../lib/features/messages/drafts/read-drafts";
import { saveMessageDraft } from "../../lib/features/messages/drafts/save-draft";
import { saveMessage } from "../../lib/features/messages/save-message";
import { translationAids } from "../../lib/features/translation/aids";
import { saveContentText, saveMessageText } from "../../lib/features/translator-queue/save-text";
import { requireResource } from "../../lib/model/config/find-resource";
import { isPrivateAt } from "../../lib/model/fields/group/paths";
import { addRecord } from "../support/records";
import { day, during, openSite } from "../support/site";
import { combinations, kits, pages, products } from "../support/tables";

const site = await openSite();
const translator = site.as("translator", { editLocales: ["de-DE"] });
const view = (query = {}, context = site) => queueView(context, { locale: "de-DE", ...query });
const listed = async (query = {}, context = site) =>
  (await view(query, context)).items.map(({ source, state }) => `${source}: ${state}`);
const addEvent = async (name, start) => (await createEvent(site, { name, ...during(start, start + 2) })).id;

function save(item, value, context = site, previous = item.previous) {
  const edit = { locale: "de-DE", value, previous };
  if (item.kind === "message")
    return saveMessageText(context, { ...edit, key: item.line.key, eventId: item.eventId, source: item.source });
  const input = { ...item.row, ...edit, field: item.field.name, from: item.from, source: item.seen };
  return saveContentText(context, requireResource(context.config, item.row.resource), input);
}

test("content and messages come by their launch, which a price campaign lends to the usual texts", async () => {
  const [late, soon] = [await addEvent("Late", 20), await addEvent("Soon", 5)];
  await addRecord(site, products, { name: "Everyday" });
  const sold = await addRecord(site, products, { name: "On sale" });
  await writer(site, products).createRow({
    id: sold,
    version: "Sale",
    inherit: true,
    values: { eventId: late, price: "1" },
  });
  await addRecord(site, products, { name: "Dated", ...during(10) });
  await addRecord(site, products, { name: "Over", ...during(-5, -1) });
  await saveMessage(site, { locale: "en-US", key: "cart", value: "Sale cart", eventId: soon });

  const { items, total } = await view();
  const sources = items.map(({ source }) => source);
  expect([sources.slice(0, 3), sources.at(-1), total]).toEqual([
    ["Sale cart", "Dated", "On sale"],
    "Everyday",
    items.length,
  ]);
  expect(await listed({ event: String(late) })).toEqual(["On sale: missing"]);
  expect(await workDue(translator)).toMatchObject([
    { locale: "de-DE", event: { name: "Soon" }, launchAt: day(5), count: 1 },
    { event: { name: "Late" }, count: 1, path: `/admin/translations/queue?locale=de-DE&event=${late}` },
  ]);
  expect(await workDue(site.as("viewer"))).toEqual([]);

  expect(await save(items[0], "Korb", translator)).toEqual({ fate: "unready" });
  expect(await save(items[2], "Im Angebot", translator)).toEqual({ fate: "unready" });
  expect(await workDue(translator)).toEqual([]);
  // Switzerland reads Germany's text.
  expect(await listed({ locale: "de-CH", event: String(late) })).toEqual([]);
});

test("every set of traits can be translated by a translator, and no visitor gets it", async () => {
  const localized = combinations.filter(({ traits }) => traits.includes("locale"));
  for (const { table } of localized) await addRecord(site, table, { name: "Book" });
  const { items } = await view({ kind: "content" }, translator);
  expect(items).toHaveLength(localized.length);
  for (const item of items) await save(item, "Buch", translator);
  expect((await view({ kind: "content" })).total).toBe(0);
  for (const { table } of localized) expect((await reader(site, table).first({ locale: "de-DE" })).name).toBe("Book");
});

test("a ready translation changes for whoever may publish, and is a draft for others or under approval", async () => {
  const ids = [];
  for (const name of ["A", "B", "C"]) {
    ids.push(await addRecord(site, products, { name }, { locale: "de-DE", name: "Alt" }));
    await writer(site, products).update({ id: ids.at(-1), values: { name: `${name} anew` } });
  }
  const { items } = await view({ kind: "content", state: "outdated" });
  const resources = site.config.resources.map((resource) => ({ ...resource, needsApproval: true }));
  const actors = [site, translator, { ...site, config: { ...site.config, resources } }];
  const fates = [];
  for (const [position, item] of items.entries()) fates.push((await save(item, "Neu", actors[position])).fate);
  expect(fates).toEqual(["released", "draft", "draft"]);
  const live = await reader(site, products).getMany(ids, { locale: "de-DE" });
  expect([live.map(({ name }) => name), await listed({ kind: "content" })]).toEqual([["Neu", "Alt", "Alt"], []]);
});

test("two people can share a record, and meet only in the same text", async () => {
  await addRecord(site, kits, { name: "Kit", parts: [{ id: "a", label: "Screw" }] });
  const [name, label] = (await view({ kind: "content" })).items;
  await save(name, "Satz");
  expect(await save(label, "Schraube", translator)).toEqual({ fate: "unready" });
  expect(await save(name, "Bausatz", translator)).toEqual({ current: "Satz" });
  await save(name, "Bausatz", translator, "Satz");
  const rows = await writer(site, kits).rows(name.row.id);
  expect(rows.find(({ locale }) => locale === "de-DE")).toMatchObject({
    name: "Bausatz",
    parts: [{ label: "Schraube" }],
  });
});

test("a source that changes while it is translated leaves the text outdated", async () => {
  const id = await addRecord(site, products, { name: "Old" });
  const [item] = (await view({ kind: "content" })).items;
  await writer(site, products).update({ id, values: { name: "New" } });
  await save(item, "Alt");
  expect(await listed({ kind: "content" })).toEqual(["New: outdated"]);
});

test("a machine's message is confirmed by a save, which is a draft under approval and never replaces another's", async () => {
  await saveMessage(site, { locale: "en-US", key: "tree", value: "Tree" });
  await saveMessageDraft(site, { locale: "de-DE", key: "tree", value: "Baum", isMachine: true });
  const [item] = (await view({ state: "machine" })).items;
  const guarded = { ...translator, config: { ...site.config, messages: { approval: true } } };
  expect(await save(item, "Baum", guarded)).toEqual({ fate: "draft" });
  expect(await listed({ state: "machine" })).toEqual([]);
  await saveMessageDraft(site, { locale: "de-DE", key: "tree", value: "Stamm" });
  expect(await save(item, "Bäumchen")).toEqual({ current: "Stamm" });
  expect(await messageDraftsIn(site, "de-DE")).toMatchObject([{ value: "Stamm", isMachine: false }]);
});

test("it lists, counts and saves only what the actor may change", async () => {
  await addRecord(site, pages, { name: "Page", note: "Secret" });
  await addRecord(site, products, { name: "Product" });
  const role = {
    actions: ["read", "edit"],
    resources: { pages: { hidden: ["note"] }, products: { editable: ["price"] } },
  };
  const limited = { ...site.as("limited"), config: { ...site.config, roles: new Map([["limited", role]]) } };
  expect([await listed({}, limited), (await view({}, limited)).total]).toEqual([["Page: missing"], 1]);
  const { items } = await view({ kind: "content" });
  const of = (source) => items.find((item) => item.source === source);
  await expect(save(of("Secret"), "Secret", limited)).rejects.toMatchObject({ code: "not-found" });
  for (const [source, context] of [
    ["Product", limited],
    ["Page", site.as("viewer")],
    ["Page", site.as("translator", { editLocales: ["it-IT"] })],
  ])
    await expect(save(of(source), source, context)).rejects.toMatchObject({ code: "forbidden" });
  await expect(save(of("Page"), " ")).rejects.toMatchObject({ code: "invalid" });
  await expect(view({}, site.as("viewer"))).rejects.toMatchObject({ code: "forbidden" });
});

test("a message is offered the translations of like ones, and Almanac's own words only among themselves", async () => {
  const ask = (key, source) => ({
    sourceLocale: "en-US",
    locale: "de-DE",
    source,
    format: "icu",
    place: { key },
    withMatches: true,
  });
  const asks = [ask("admin.New", "Sign in"), ask("welcome", "Hello again, {name}"), ask("login", "Sign in")];
  expect((await translationAids(site, { asks })).map(({ matches }) => matches[0]?.target)).toEqual([
    "Anmelden",
    "Hallo, {name}",
    undefined,
  ]);
});

test.each(["everyday", "event"])("an %s message whose source changes meanwhile is left outdated", async (kind) => {
  const place = { locale: "en-US", key: "tree", eventId: kind === "event" ? await addEvent("Soon", 5) : null };
  await saveMessage(site, { ...place, value: "Tree" });
  const item = (await view()).items.find(({ source }) => source === "Tree");
  await saveMessage(site, { ...place, value: "Bush" });
  await save(item, "Baum");
  expect(await listed()).toContain("Bush: outdated");
});

test("kept typing comes back, and is contested if the text has been changed since", () => {
  const line = lineOf({ value: "Alt", previous: "Alt" });
  expect(withTyping(line, { value: "Neu", known: "Alt" })).toMatchObject({ value: "Neu", isContested: false });
  expect(withTyping(line, { value: "Neu", known: "" })).toMatchObject({ known: "Alt", isContested: true });
  expect(withTyping(line, { value: "Neu", known: "Alt", isContested: true }).isContested).toBe(true);
  for (const kept of [undefined, { value: 1 }, { value: "Alt" }]) expect(withTyping(line, kept)).toBe(line);
});

test("a text is private inside a private inner list", () => {
  const group = (name, fields, more?) => ({ name, type: "group", fields, ...more });
  const text = { name: "text", type: "text" };
  const fields = [group("parts", [text, group("notes", [text], { private: true })])];
  const values = { parts: [{ id: "a", notes: [{ id: "b" }] }] };
  expect(["parts.a.text", "parts.a.notes.b.text"].map((path) => isPrivateAt(fields, values, path))).toEqual([
    false,
    true,
  ]);
});
