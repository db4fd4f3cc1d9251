import { expect, test } from "vitest";
import bookstore from "../../almanac.config";
import { offerOf } from "../../components/admin/recovery/leftover";
import { anchorLabels } from "../../lib/features/comments/anchor";
import { splitMentions } from "../../lib/features/comments/mention-text";
import { requireResource } from "../../lib/model/config/find-resource";
import { openApi, problem } from "../support/api";

const { admin, visitor, create } = await openApi();
const [pages, books] = ["pages", "books"].map((name) => requireResource(bookstore, name));
const [hero, intro] = [
  { id: "hero", type: "hero", heading: "Gifts" },
  { id: "intro", type: "text", body: "<p>Hello</p>" },
];

test("a block's thread follows it through a move, and stays readable when it is gone", async () => {
  const page = `/pages/${await create("/pages", { title: "Gifts", blocks: [hero], publishReady: true })}`;
  const comment = (path) => admin(`POST ${page}/threads`, { path, text: "Shorter?" });
  await comment("blocks.hero.heading");
  expect(await comment("blocks.intro")).toMatchObject(problem(422, "path"));
  await admin(`PATCH ${page}/versions/Default/draft`, { blocks: [intro, hero] });
  await comment("blocks.intro");
  await admin(`POST ${page}/versions/Default/draft/publish`);
  expect((await admin(`GET ${page}/threads`)).data).toMatchObject([{ isGone: false }, { isGone: false }]);

  await admin(`PATCH ${page}/versions/Default`, { blocks: [intro] });
  const [gone, kept] = (await admin(`GET ${page}/threads`)).data;
  expect([gone, kept]).toMatchObject([
    { isGone: true, blockText: "Gifts", comments: [{ text: "Shorter?" }] },
    { isGone: false, blockText: "Hello" },
  ]);
  expect(anchorLabels(pages.fields, gone.path, gone.blockTypes)).toEqual(["Hero", "Heading"]);
  for (const path of [`${page}/threads`, `/threads/${gone.id}`])
    expect((await visitor(`GET ${path}`)).status).toBe(401);
});

test.each([
  ["@Ana Lima and @Ana, look", ["Ana Lima", "Ana"]],
  ["@Anatol, or me@Ana.example", []],
  ["これは@田中さんへ", ["田中"]],
  ["@@Ana @", ["Ana"]],
])("%s mentions %j", (text, names) => {
  const people = ["Ana", "Ana Lima", "田中"].map((name) => ({ id: name, name }));
  const parts = splitMentions(text, people);
  expect(parts.flatMap(({ person }) => person?.name ?? [])).toEqual(names);
  expect(parts.map((part) => part.text).join("")).toBe(text);
});

test("leftover edits are offered without what is hidden, saved or of another kind by now", () => {
  const leftover = {
    edits: { title: "Mine", synopsis: "Saved", isbn: "1", authors: "Austen", price: "2", gone: "x" },
    began: { title: "Old", synopsis: "", isbn: "", authors: "", price: "1", gone: "" },
  };
  const changeable = books.fields.filter(({ name }) => name !== "isbn");
  const offer = offerOf(leftover, changeable, { title: "Theirs", synopsis: "Saved", authors: [], price: "1" });
  expect([offer.entries, offer.changed]).toEqual([{ title: "Mine", price: "2" }, ["title"]]);
});

test("a leftover block gains the fields that its type has gained, and a field that was given back is given back", () => {
  const blocks = offerOf({ edits: { blocks: [{ id: "a", type: "bookRow" }] } }, pages.fields, { blocks: [] }).entries
    .blocks;
  expect(blocks).toMatchObject([{ id: "a", heading: "" }]);
  const leftover = { edits: { ownFields: [] }, began: { ownFields: ["title"] } };
  expect(offerOf(leftover, books.fields, { ownFields: ["title", "price"] }).entries).toEqual({ ownFields: ["price"] });
  expect(offerOf(leftover, books.fields, { ownFields: null }).fields).toEqual([]);
});
