import { text } from "drizzle-orm/pg-core";
import { expectTypeOf, test } from "vitest";
import type { authors, books } from "../../db/schema";
import type { ItemOf, Reader, RowOf, SortKey, ValuesOf, Writer } from "../../lib";
import { type ContentTable, contentTable, schedule } from "../../lib/schema";

export const notices = contentTable("notices", { text: text().notNull() }, [schedule()]);
declare const read: Reader<typeof books>;

type ListOptions<Table extends ContentTable> = NonNullable<Parameters<Reader<Table>["list"]>[0]>;
type Update<Table extends ContentTable> = Parameters<Writer<Table>["update"]>[0];

test("a row has its own columns and those of its traits, and no others", () => {
  expectTypeOf<RowOf<typeof books>["title"]>().toEqualTypeOf<string>();
  expectTypeOf<RowOf<typeof books>["isbn"]>().toEqualTypeOf<string | null>();
  expectTypeOf<RowOf<typeof notices>["scheduledEndAt"]>().toEqualTypeOf<Date | null>();
  expectTypeOf<Extract<keyof RowOf<typeof notices>, "publishReady" | "version" | "locale">>().toBeNever();
});

test("a list sorts and filters only by fields that exist", () => {
  expectTypeOf<"-releaseDate">().toExtend<SortKey<typeof books>>();
  expectTypeOf<Extract<SortKey<typeof books>, "titel" | "authors">>().toBeNever();
  expectTypeOf<{ where: { isbn: string; authors: number } }>().toExtend<ListOptions<typeof books>>();
  expectTypeOf<{ where: { isbn: number } }>().not.toExtend<ListOptions<typeof books>>();
  expectTypeOf<{ where: { titel: string } }>().not.toExtend<ListOptions<typeof books>>();
  expectTypeOf<{ include: ["title"] }>().not.toExtend<ListOptions<typeof books>>();
});

test("a table takes only the read modes of its traits", () => {
  type Modes = "ignoreReady" | "ignoreSchedule" | "allVersions" | "localeMode";
  expectTypeOf<Extract<keyof ListOptions<typeof books>, Modes>>().toEqualTypeOf<Modes>();
  expectTypeOf<Extract<keyof ListOptions<typeof notices>, Modes>>().toEqualTypeOf<"ignoreSchedule">();
});

test("a relation is ids, or rows once it is included", async () => {
  expectTypeOf<ItemOf<typeof books>["authors"]>().toEqualTypeOf<number[]>();
  const { items } = await read.list({ include: ["authors"] });
  expectTypeOf(items[0]?.authors[0]).toEqualTypeOf<RowOf<typeof authors> | undefined>();
});

test("a write takes the required fields, and only the addresses and publishing fields of its traits", () => {
  expectTypeOf<{ isbn: string }>().not.toExtend<ValuesOf<typeof books>>();
  expectTypeOf<keyof ValuesOf<typeof notices>>().toEqualTypeOf<
    "text" | "scheduledStartAt" | "scheduledEndAt" | "eventId"
  >();
  expectTypeOf<Update<typeof books>>().toHaveProperty("version");
  expectTypeOf<Extract<keyof Update<typeof notices>, "version" | "locale">>().toBeNever();
});
