import { expectTypeOf, test } from "vitest";
import type { Locale, Site } from "../../examples/plain-node/almanac";
import { createClient, type ImageValue, type Item, verifyWebhook } from "../../lib/client";
import type { Site as EveryField } from "./every-field";

const url = "https://cms.example/api/v1";
const cms = createClient<Site>({ url });

test("a record has its fields, and a relation is ids until it is included", async () => {
  const { data: book } = await cms.get("books", 1);
  expectTypeOf(book.title).toEqualTypeOf<string>();
  expectTypeOf(book.price).toEqualTypeOf<string | null>();
  expectTypeOf(book.locale).toEqualTypeOf<Locale>();
  expectTypeOf(book.authors).toEqualTypeOf<number[]>();
  expectTypeOf(book.coverImage).toExtend<ImageValue | null>();
  const { data: page } = await cms.bySlug("pages", "help", { include: ["parent.parent"] });
  expectTypeOf(page.parent?.parent?.title).toEqualTypeOf<string | undefined>();
  expectTypeOf(page.parent?.parent?.parent).toEqualTypeOf<number | null | undefined>();
});

test("`fields` leaves only what it names, the id, and what is included", async () => {
  const { data } = await cms.list("books", { include: ["authors"], fields: ["title", "authors.name"] });
  expectTypeOf(data[0]!.title).toBeString();
  type Languages = { fieldLocales?: Record<string, Locale> };
  expectTypeOf<keyof (typeof data)[0]>().toEqualTypeOf<"id" | "title" | "authors" | keyof Languages>();
  expectTypeOf<keyof (typeof data)[0]["authors"][0]>().toEqualTypeOf<"id" | "name" | keyof Languages>();
  for await (const book of cms.all("books", { fields: ["isbn"], include: ["authors"] })) {
    expectTypeOf(book).not.toHaveProperty("title");
    expectTypeOf(book.authors).toEqualTypeOf<Item<Site, "authors">[]>();
  }
});

test("blocks are a union, and each type's relation leads to its own resource", async () => {
  const { data: page } = await cms.get("pages", 1, { include: ["blocks.books.authors"] });
  for (const block of page.blocks) {
    expectTypeOf(block.type).toEqualTypeOf<"hero" | "text" | "picture" | "bookRow" | "columns">();
    if (block.type === "hero") expectTypeOf(block.heading).toEqualTypeOf<string>();
    if (block.type === "text") expectTypeOf(block).not.toHaveProperty("heading");
    if (block.type === "bookRow") expectTypeOf(block.books[0]!.authors[0]!.name).toEqualTypeOf<string>();
    if (block.type === "columns") expectTypeOf(block.first[0]!.type).toEqualTypeOf<"text" | "picture">();
  }
  for (const entry of (await cms.first("menu", { include: ["items.record"] })).data?.items ?? []) {
    if (entry.type === "author") expectTypeOf(entry.record!).toHaveProperty("biography");
    if (entry.type === "book") expectTypeOf(entry.record!).not.toHaveProperty("biography");
  }
});

test("what the API would refuse does not compile", async () => {
  await cms.list("books", { locale: "de-CH", sort: ["-price", "title"], filter: { price: { lt: 5 }, authors: 3 } });
  // @ts-expect-error No such resource.
  await cms.list("boks");
  // @ts-expect-error No such locale.
  await cms.list("books", { locale: "fr-FR" });
  // @ts-expect-error A title is no relation.
  await cms.list("books", { include: ["title"] });
  // @ts-expect-error Four levels.
  await cms.list("pages", { include: ["parent.parent.parent.parent"] });
  // @ts-expect-error Its relation is not included.
  await cms.list("books", { fields: ["authors.name"] });
  // @ts-expect-error A long text has no order.
  await cms.list("books", { sort: "synopsis" });
  // @ts-expect-error A text has no range.
  await cms.list("books", { filter: { title: { gt: "A" } } });
  // @ts-expect-error No such option.
  await cms.list("banners", { filter: { tone: "pink" } });
  // @ts-expect-error Books have no slug.
  await cms.bySlug("books", "emma");
  // @ts-expect-error No such field.
  cms.forPage("/").editable("books", { id: 1 }, "titel");
});

test("addresses and webhooks are unions too", async () => {
  const { data: found } = await cms.lookUp("/en-US/pages/help");
  if (found.kind === "record") expectTypeOf(found.resource).toEqualTypeOf<keyof Site["resources"]>();
  const event = await verifyWebhook<Site>(new Request(url), "whsec_");
  if (event.type === "messages.updated") expectTypeOf(event.data.locales).toEqualTypeOf<Locale[]>();
  if (event.type === "record.switched") expectTypeOf(event.data.records[0]!.id).toBeNumber();
});

test("a site with every kind of field fits the client", () => {
  expectTypeOf(createClient<EveryField>({ url }).list).toBeFunction();
});

test("without types, any name goes", async () => {
  const query = { include: ["a.b"], fields: ["c"], sort: "-d", filter: { e: { gt: 1 }, f: true }, locale: "fr" };
  const plain = createClient({ url });
  const { data } = await plain.list("anything", query);
  expectTypeOf(data[0]!.id).toBeNumber();
  expectTypeOf(data[0]!.title).toBeAny();
  expectTypeOf((await plain.bySlug("anything", "a")).data.id).toBeNumber();
});
