import { text } from "drizzle-orm/pg-core";
import { noted } from "./column-notes";
import { blocks } from "./group/column";
import { toOne } from "./relations";
import type { ContentTable } from "./table-info";

const toRecord = (target: () => ContentTable) => ({ record: toOne(target).notNull(), label: text() });

/**
 * A column for the entries of a menu: blocks, each of which links to a record of one of the targets, or to an address.
 * `menuLinks` turns them into links.
 */
export function menuItems<Kind extends string>(targets: Record<Kind, () => ContentTable>) {
  const ofRecords = Object.entries<() => ContentTable>(targets).map(([kind, target]) => [kind, toRecord(target)]);
  return blocks({
    ...(Object.fromEntries(ofRecords) as Record<Kind, ReturnType<typeof toRecord>>),
    address: { label: text().notNull(), address: noted(text().notNull(), { type: "url" }) },
  });
}
