import { expect } from "vitest";
import { type Context, reader, writer } from "../../lib";
import type { ListOptions } from "../../lib/content/reads/read";
import type { Values } from "../../lib/schema/row";
import { type ContentTable, hasTrait } from "../../lib/schema/table-info";

/** Writes a record through the operations and gives its id. Rows are ready unless they say otherwise. */
export async function addRecord(context: Context, table: ContentTable, first: Values, ...others: Values[]) {
  const write = writer(context, table);
  const input = ({ version, locale, ...values }: Values) => ({
    version: version as string | undefined,
    locale: locale as string | undefined,
    values: { ...(hasTrait(table, "visible") && { publishReady: true }), ...values },
  });
  const id = Number((await write.create(input(first))).id);
  for (const row of others) await write.createRow({ id, ...input(row) });
  return id;
}

/** The `name` of each row that a list returns, in its order. */
export async function names(context: Context, table: ContentTable, options: ListOptions = {}) {
  return (await reader(context, table).list(options as never)).items.map((row) => row.name);
}

/** Matches the error for a value that was refused, with exactly these fields named. */
export const invalid = (...fields: string[]) => ({
  code: "invalid",
  issues: fields.map((field) => expect.objectContaining({ field })),
});
