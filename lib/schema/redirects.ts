import { boolean, text } from "drizzle-orm/pg-core";
import { contentTable } from "./content-table";
import { schedule, visible } from "./traits";

/** The table for the redirects that editors add. Register it with `redirectResource`. */
export function redirectTable<Name extends string>(name: Name) {
  const columns = { from: text().notNull(), to: text().notNull(), permanent: boolean().notNull().default(true) };
  return contentTable(name, columns, [visible(), schedule()]);
}

export type RedirectTable = ReturnType<typeof redirectTable<string>>;
