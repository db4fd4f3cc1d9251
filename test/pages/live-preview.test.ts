import { describe, expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { books, infoPages } from "../../db/schema";
import { createEvent, lookUpAddress, reader, writer } from "../../lib";
import { enterFrame } from "../../lib/features/preview/live/entrance";
import { entranceTo, HALF_TYPED, livePreviewAskedFor } from "../../lib/features/preview/live/frame-address";
import { closeLivePreview, findLivePreview, modesOf } from "../../lib/features/preview/live/live-previews";
import { livePreviewSchema, updateLivePreview } from "../../lib/features/preview/live/update";
import { requireResource } from "../../lib/model/config/find-resource";
import { livePreviews, revisions } from "../../lib/schema/system-tables";
import { day, during, openSite } from "../support/site";

const site = await openSite(bookstore);
const write = writer(site, infoPages);
const ready = { publishReady: true };
const addPage = async (values) => (await write.create({ values: { ...ready, ...values } })).id;

/** A form's preview. Each call gives it the edits so far, and reads the record as its page would. */
function formOf(id, { context = site, name = "pages", resource = requireResource(site.config, name), ...fixed } = {}) {
  let preview;
  return async (values, more = {}) => {
    const input = livePreviewSchema.parse({ id, preview, values, market: "en-US", ...fixed, ...more });
    const page = await updateLivePreview(context, resource, input);
    preview = page.preview;
    const modes = { ...(await modesOf(context, await findLivePreview(context, preview))), locale: input.market };
    return { ...page, modes, item: await reader(site, resource.table, modes).get(id) };
  };
}

describe("what the page gets", () => {
  test("unsaved English shows in the German page that inherits it, and nothing is written", async () => {
    const id = await addPage({ title: "Sea", blocks: [{ id: "h", type: "hero", heading: "Waves", text: "Salt" }] });
    await write.localize({ id, locale: "de-DE", inherit: true, values: { "blocks.h.heading": "Wellen", ...ready } });
    const written = await site.db.$count(revisions);
    const blocks = [{ id: "h", type: "hero", heading: "Tides", text: "Wind" }];
    const { item } = await formOf(id)({ title: "Ocean", blocks }, { market: "de-CH" });
    expect(item).toMatchObject({ title: "Ocean", blocks: [{ heading: "Wellen", text: "Wind" }] });
    expect(await reader(site, infoPages).get(id, { locale: "de-CH" })).toMatchObject({ title: "Sea" });
    expect(await site.db.$count(revisions)).toBe(written);
  });

  test("a partial row takes a field on and gives one back, though neither it nor its base is ready", async () => {
    const id = await addPage({ title: "Sea", body: "<p>Salt</p>", publishReady: false });
    await write.localize({ id, locale: "de-DE", inherit: true, values: { title: "Meer" } });
    const show = formOf(id, { locale: "de-DE", market: "de-DE" });
    expect((await show({ body: "<p>Salz</p>" })).item).toMatchObject({ title: "Meer", body: "<p>Salz</p>" });
    expect((await show({ title: "Sea", ownFields: [] })).item).toMatchObject({ title: "Sea", body: "<p>Salt</p>" });
  });

  test("an unsaved slug and parent give the address, and another record's slug is held back", async () => {
    const [help, id] = [await addPage({ title: "Help" }), await addPage({ title: "Orders" })];
    const show = formOf(id);
    const moved = await show({ slug: "post", parent: help });
    expect(moved.path).toBe("/en-US/pages/help/post");
    expect(await lookUpAddress(site, moved.path, moved.modes)).toMatchObject({ kind: "record", id });
    expect(await lookUpAddress(site, moved.path)).toBeUndefined();
    await show({ slug: "hel" });
    expect(await show({ slug: "help" })).toMatchObject({ path: "/en-US/pages/hel", behind: ["slug"] });
  });

  test("unsaved dates count, and with no instant chosen the page is seen within them", async () => {
    const show = formOf(await addPage({ title: "Sale" }));
    expect(await show(during(2, 4))).toMatchObject({ at: day(2), isShown: true, item: { title: "Sale" } });
    expect(await show(during(2, 4), { at: day(5) })).toMatchObject({ path: undefined, item: undefined });
    expect(await show(during(6, 4))).toMatchObject({ at: day(2), behind: ["scheduledStartAt"] });
    const event = await createEvent(site, { name: "Summer", ...during(7, 8) });
    expect(await show({ eventId: event.id })).toMatchObject({ at: day(7), item: { title: "Sale" } });
  });

  test("it says when another version is what visitors get", async () => {
    const id = await addPage({ title: "Usual" });
    await write.createRow({ id, version: "Sale", values: { title: "Sale", ...ready, ...during(-1, 1) } });
    expect(await formOf(id)({ title: "Typed" })).toMatchObject({ isShown: false, item: { title: "Sale" } });
  });

  test("the form's own draft is under its values, and other drafts only when they are asked for", async () => {
    const [id, other] = [await addPage({ title: "One" }), await addPage({ title: "Two" })];
    for (const one of [id, other]) await write.saveDraft({ id: one, values: { title: "Drafted" } });
    const show = formOf(id);
    const titleOfOther = async ({ modes }) => (await reader(site, infoPages, modes).get(other)).title;
    const own = await show({ body: "<p>Typed</p>" }, { withDraft: true });
    expect([own.item.title, own.item.body, await titleOfOther(own)]).toEqual(["Drafted", "<p>Typed</p>", "Two"]);
    const all = await show({}, { includeDrafts: true });
    expect([all.item.title, await titleOfOther(all)]).toEqual(["One", "Drafted"]);
  });
});

describe("values that a save would refuse", () => {
  test("each keeps its last good value, and holds up no other", async () => {
    const { id } = await writer(site, books).create({ values: { title: "Tides", price: "5", currency: "USD" } });
    const show = formOf(id, { name: "books" });
    await show({ title: "T", price: "12" });
    const page = await show({ title: null, price: "12,x", releaseDate: HALF_TYPED, authors: [999], synopsis: "New" });
    expect(page.item).toMatchObject({ title: "T", price: "12.00", releaseDate: null, authors: [], synopsis: "New" });
    expect(page.behind.toSorted()).toEqual(["authors", "price", "releaseDate", "title"]);
  });

  test("so does each inside a block, and a new block waits until it is whole", async () => {
    const hero = { id: "a", type: "hero", heading: "Waves" };
    const show = formOf(await addPage({ title: "Sea", blocks: [hero] }));
    const blocks = [
      { ...hero, heading: HALF_TYPED, text: "Salt" },
      { id: "b", type: "hero", heading: HALF_TYPED },
      { id: "c", type: "text", body: "<p>Wind</p>" },
    ];
    const { item, behind } = await show({ blocks });
    expect(item.blocks).toMatchObject([{ heading: "Waves", text: "Salt" }, { id: "c" }]);
    expect(behind).toEqual(["blocks.a.heading", "blocks.b.heading"]);
  });

  test("rich text is checked, validators run, and hooks do not", async () => {
    const calls = [];
    const resource = {
      ...requireResource(site.config, "pages"),
      hooks: [{ beforeSave: () => void calls.push("beforeSave") }],
      validators: [({ title }) => (title === "Bad" ? { title: "No." } : undefined)],
    };
    const show = formOf(await addPage({ title: "Sea" }), { resource });
    const { item } = await show({ title: "Bad", body: '<p onclick="x()">Hi</p><script>x()</script>' });
    expect(item.title).toBe("Sea");
    expect(String(item.body)).not.toMatch(/script|onclick/);
    expect(calls).toEqual([]);
  });
});

describe("who gets them", () => {
  test("two forms keep their own values, for their user alone, until they close or an hour has passed", async () => {
    const id = await addPage({ title: "Sea" });
    const [first, second] = [await formOf(id)({ title: "First" }), await formOf(id)({ title: "Second" })];
    const editor = site.as("editor");
    expect(await findLivePreview(editor, first.preview)).toBeUndefined();
    await formOf(id, { context: editor })({ title: "Theirs" }, { preview: first.preview });
    await closeLivePreview(editor, first.preview);
    await closeLivePreview(site, second.preview);
    expect((await findLivePreview(site, first.preview)).values).toEqual({ title: "First" });
    expect(await findLivePreview(site, second.preview)).toBeUndefined();
    expect(await findLivePreview(site.at(day(1)), first.preview)).toBeUndefined();
    await formOf(id, { context: site.at(day(1)) })({});
    expect(await site.db.$count(livePreviews)).toBe(1);
  });

  test("it takes the right to preview the locale, and for values the right to edit them", async () => {
    const id = await addPage({ title: "Sea" });
    const forbidden = { code: "forbidden" };
    const viewer = formOf(id, { context: site.as("viewer") });
    expect((await viewer({})).item.title).toBe("Sea");
    await expect(viewer({ title: "Mine" })).rejects.toMatchObject(forbidden);
    const english = formOf(id, { context: site.as("editor", { viewLocales: ["en-US"] }) });
    await expect(english({}, { market: "ja-JP" })).rejects.toMatchObject(forbidden);

    const titler = { actions: ["read", "edit"], resources: { pages: { editable: ["title"] } } };
    const config = { ...site.config, roles: new Map([...site.config.roles, ["titler", titler]]) };
    const limited = formOf(id, { context: { ...site.as("titler"), config } });
    expect((await limited({ title: "Mine" })).item.title).toBe("Mine");
    for (const values of [{ slug: "mine" }, during(1)]) await expect(limited(values)).rejects.toMatchObject(forbidden);
  });

  test("only a request from the frame names a preview, and the frame goes only to this site", () => {
    const id = crypto.randomUUID();
    const referer = `https://shop.test${entranceTo("/en-US?a=1", id)}`;
    const asked = (headers) => livePreviewAskedFor(new Headers({ referer, ...headers }));
    expect(asked({ "sec-fetch-dest": "iframe", "sec-fetch-site": "same-origin" })).toBe(id);
    expect(asked({ "sec-fetch-dest": "document" })).toBeUndefined();
    expect(asked({ "sec-fetch-site": "cross-site" })).toBeUndefined();
    expect(asked({ referer: "https://shop.test/?almanac-live=1" })).toBeUndefined();
    for (const to of ["//other.test", "/\\other.test", "javascript:x", ""])
      expect(() => enterFrame(new Request(`https://shop.test/?${new URLSearchParams({ to })}`))).toThrow(/path/);
  });
});
