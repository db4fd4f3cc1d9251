import { expect, test } from "vitest";
import { pseudoMessage, pseudoRichText, pseudoRow, pseudoText } from "../../lib/features/preview/pseudo-locale";
import { memoryBackend } from "../../lib/formats/messages/backends/memory";
import { MessageStore } from "../../lib/formats/messages/store";
import { requireResource } from "../../lib/model/config/find-resource";
import { testConfig } from "../support/tables";

test("a text is accented, longer and bracketed, and its addresses stay", () => {
  expect(pseudoText("Cart")).toBe("[Çáŕţ ~~~]");
  expect(pseudoText("See https://example.com/a or a@example.com")).toMatch(
    /^\[Šéé https:\/\/example.com\/a óŕ a@example.com [~ ]+\]$/,
  );
  expect(["/help/returns", ""].map(pseudoText)).toEqual(["/help/returns", ""]);
  expect(pseudoRichText('<h2>A</h2><p><a href="/a">B &amp; c</a></p>')).toBe(
    '<h2>[Á ~~]</h2><p>[<a href="/a">Ɓ &amp; ç</a> ~~~]</p>',
  );
});

test("messages keep their placeholders, forms, tags and quoting, and only in the view that asks", async () => {
  const icu = "😀 {name}'s '{'a'}' {count, plural, =0 {no} other {<b># more</b>}}";
  expect(pseudoMessage(icu)).toMatch("[😀 {name}'š '{'á'}' {count, plural, =0 {ñó} other {<b># ɱóŕé</b>}} ~");
  const store = await new MessageStore({ backends: [memoryBackend()] }).load();
  store.add("en-US", "hello", "Hi, {name}");
  store.add("en-US", "admin.Save", "Save");
  const view = store.rewritten("pseudo", ["de-DE"], pseudoMessage);
  expect(view.t("de-DE", "hello", { name: "Ada" })).toMatch(/^\[Ĥí, Ada ~+\]$/);
  expect([
    view.t("de-DE", "admin.Save"),
    view.catalog("en-US").get("hello"),
    store.catalog("de-DE").get("hello"),
  ]).toEqual(["Save", "Hi, {name}", "Hi, {name}"]);
});

test("of a record, only the translated texts change, also in lists and included records", () => {
  const change = (name, row) => pseudoRow(testConfig, requireResource(testConfig, name), row);
  expect(change("kits", { name: "A", slug: "a", parts: [{ id: "x", label: "B", count: 1 }] })).toEqual({
    name: "[Á ~~]",
    slug: "a",
    parts: [{ id: "x", label: "[Ɓ ~~]", count: 1 }],
  });
  expect(change("products", { code: "A", maker: { name: "B" }, tags: [1] })).toEqual({
    code: "A",
    maker: { name: "[Ɓ ~~]" },
    tags: [1],
  });
});
