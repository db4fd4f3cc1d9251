import { and, gt, isNull } from "drizzle-orm";
import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { asPlanned } from "../../content/drafts/plans";
import { recordIdsSchema, requireRecords, rowsOfRecords } from "../../content/reads/record-rows";
import { referenceTo } from "../../content/reads/row-reference";
import { pairsOfRecords } from "../../content/translation/pairs";
import { nothingToInherit } from "../../content/writes/prepare-ownership";
import { updateEachRow } from "../../content/writes/store-rows";
import { inTransaction, withAllContent } from "../../content/writes/with-record";
import { forbidden, requireRight } from "../../model/access/context";
import { canViewLocale } from "../../model/access/locale-rights";
import { canEditRow } from "../../model/access/row-rights";
import { inViewableLocale, seenResource } from "../../model/access/seen";
import { count, DRY_RUN, reference, text } from "../../model/contracts/schemas";
import { ownerOf } from "../../model/inheritance/merge";
import { stackUnder } from "../../model/inheritance/shown-row";
import { isHeld } from "../../model/publishing/held";
import { namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { EVENT_WINDOW, pickValues, type Row } from "../../schema/row";
import { hasPartialRows, systemColumns } from "../../schema/table-info";
import { planConversion, REASONS } from "./plan-conversion";

const BATCH = 200;

export const inheritSameSchema = z.object({
  ids: recordIdsSchema.optional().describe("The default is every record."),
  after: idSchema.optional().describe("The `next` of the answer before."),
  ...DRY_RUN,
});

export const conversionReport = z.object({
  records: count.describe("How many were looked at."),
  converted: z.array(reference.extend({ ownFields: z.array(text) })).describe("The copies that inherit now."),
  left: z.array(reference.extend({ reason: z.enum(REASONS) })).describe("Those that had to stay copies."),
  next: idSchema.nullable().describe("If more records follow: send it as `after`."),
});
export type ConversionReport = z.output<typeof conversionReport>;

async function nextIds(
  tx: Context,
  resource: Resource,
  { ids, after = 0 }: z.output<typeof inheritSameSchema>,
): Promise<number[]> {
  if (ids)
    return unique(ids)
      .filter((id) => id > after)
      .sort((a, b) => a - b)
      .slice(0, BATCH + 1);
  const { id, deletedAt } = systemColumns(resource.table);
  const found = await tx.db
    .selectDistinct({ id })
    .from(resource.table)
    .where(and(gt(id, after), isNull(deletedAt), inViewableLocale(tx, resource)))
    .orderBy(id)
    .limit(BATCH + 1);
  return found.map((record) => record.id as number);
}

async function convertBatch(
  tx: Context,
  resource: Resource,
  input: z.output<typeof inheritSameSchema>,
): Promise<ConversionReport> {
  const found = await nextIds(tx, resource, input);
  const ids = found.slice(0, BATCH);
  const records = input.ids ? await requireRecords(tx, resource, ids) : await rowsOfRecords(tx, resource, ids);
  const pairs = await pairsOfRecords(tx.db, resource, ids);
  const held = [...records.values()].flat().filter(isHeld);
  const waiting = (await asPlanned(tx.db, resource, held)).filter((row) => !isHeld(row));
  const plans = new Map(waiting.map((row) => [row.rowId, pickValues(row, [...EVENT_WINDOW, "eventId"])]));
  const confirmed = (row: Row): string[] =>
    (pairs.get(row.id) ?? [])
      .filter((pair) => pair.confirmed && pair.locale === row.locale && pair.text === row[pair.field])
      // Of a language's rows, only the one that the others inherit from needs to own it.
      .filter(
        ({ field }) =>
          ownerOf(stackUnder(tx.config, row, records.get(row.id) ?? [], tx.now().getTime()), field)?.locale !==
          row.locale,
      )
      .map(({ field }) => field);
  const shared = { config: tx.config, resource, now: tx.now().getTime(), plans, confirmed };
  const conversions = [...records.values()].map((rows) =>
    planConversion({ ...shared, rows, mayEdit: (row) => canEditRow(tx, resource, row) }),
  );
  const writes = conversions.flatMap((conversion) => conversion.writes);
  if (!input.dryRun) await updateEachRow(tx, resource, writes, "inherit");
  const left = conversions.flatMap((conversion) => conversion.left).filter(({ row }) => canViewLocale(tx, row.locale));
  return {
    records: ids.length,
    converted: writes.map(({ row, values }) => ({
      ...referenceTo(resource, row),
      ownFields: values.ownFields as string[],
    })),
    left: left.map(({ row, reason }) => ({ ...referenceTo(resource, row), reason })),
    next: found.length > BATCH ? (ids.at(-1) ?? null) : null,
  };
}

/** To decide what a row owns is to have a say in every one of its fields. */
export function requireAllFields(context: Context, resource: Resource): void {
  requireRight(context, "edit", resource);
  const editable = namesOf(seenResource(context, resource).fields.filter(({ readOnly }) => !readOnly));
  if (editable.length < resource.fields.length)
    throw forbidden(say("This takes the right to change every field of {resource}.", { resource: resource.name }));
}

/**
 * "Inherit what is the same": makes whole copies partial, so that they follow their source from now on. No market gets
 * anything else for it, now or later. Each call takes a batch of records, so no lock is held for long.
 */
export async function inheritSame(
  context: Context,
  resource: Resource,
  given: z.input<typeof inheritSameSchema> = {},
): Promise<ConversionReport> {
  requireAllFields(context, resource);
  const input = parseInput(inheritSameSchema, given);
  if (!hasPartialRows(resource.table)) throw invalidField("resource", nothingToInherit(resource));
  return (input.dryRun ? inTransaction : withAllContent)(context, (tx) => convertBatch(tx, resource, input));
}
