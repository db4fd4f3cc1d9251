// The paths that the manual of 0.1.0 names.
import type * as main from "almanac-cms";
import type * as schema from "almanac-cms/schema";
import type * as server from "almanac-cms/server";
import { expectTypeOf, test } from "vitest";
import type { Picture } from "@/components/media/picture";
import type {} from "@/lib/fields/field-options";
import type { content } from "@/server/content";
import type { uncached } from "@/server/engine";
import type { pageLocale } from "@/server/locale";
import { books } from "../../db/schema";
import { resource } from "../../lib";
import type { contentTable } from "../../lib/schema";

declare module "@/lib/fields/field-options" {
  interface FieldTypeConfigs {
    stars: { most: number };
  }
}

test("they lead to what the package's entries give", () => {
  expectTypeOf(resource).toEqualTypeOf<typeof main.resource>();
  expectTypeOf<typeof contentTable>().toEqualTypeOf<typeof schema.contentTable>();
  expectTypeOf<typeof content>().toEqualTypeOf<typeof server.content>();
  expectTypeOf<typeof pageLocale>().toEqualTypeOf<typeof server.pageLocale>();
  expectTypeOf<typeof uncached>().toEqualTypeOf<typeof server.uncached>();
  expectTypeOf<typeof Picture>().toEqualTypeOf<typeof server.Picture>();
});

test("a field type that is declared under the path of its options joins the built-in ones", () => {
  expectTypeOf<main.FieldTypeConfigs["stars"]>().toEqualTypeOf<{ most: number }>();
  expectTypeOf<main.FieldTypeConfigs>().toHaveProperty("image");
  resource(books, { fields: { title: { type: "stars", config: { most: 5 } } } });
  // @ts-expect-error Its config is checked.
  resource(books, { fields: { title: { type: "stars", config: { most: "five" } } } });
});
