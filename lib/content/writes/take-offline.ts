import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { requireEditRow } from "../../model/access/row-rights";
import { HELD } from "../../model/publishing/held";
import { endOf, startOf } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { requireRecords, selectedRecords } from "../reads/record-rows";
import { updateRows } from "./store-rows";
import { withAllContent } from "./with-record";

/** By the first means that the table has: readiness, withholding, or a window that has ended. */
function stepsFor({ traits, name }: Resource, rows: readonly Row[], now: Date): [Row[], Values][] {
  if (traits.visible) return [[rows.filter((row) => row.publishReady), { publishReady: false }]];
  if (traits.locale) return [[[...rows], { withheld: true }]];
  if (!traits.schedule)
    throw invalidField("resource", say("The records of {name} are always live. They can only be deleted.", { name }));
  const hasBegun = (row: Row): boolean => startOf(row) < now.getTime();
  return [
    [rows.filter(hasBegun), { scheduledEndAt: now, eventId: null }],
    [rows.filter((row) => !hasBegun(row)), HELD],
  ];
}

/**
 * Takes records off the site in every locale, and keeps their coming versions off it. A withheld row stays in force, so
 * that its market does not get the record when the others are published again. Gives the number of rows changed.
 */
export function takeOffline(context: Context, resource: Resource, input: { ids: readonly number[] }): Promise<number> {
  return withAllContent(context, async (tx) => {
    requireRight(tx, "publish", resource);
    const records = await requireRecords(tx, resource, parseInput(selectedRecords, input).ids);
    const showable = [...records.values()].flat().filter((row) => !row.withheld && endOf(row) > tx.now().getTime());
    let count = 0;
    for (const [rows, changes] of stepsFor(resource, showable, tx.now())) {
      for (const row of rows) requireEditRow(tx, resource, row);
      count += (await updateRows(tx, resource, rows, changes, "update")).length;
    }
    return count;
  });
}
