import { z } from "zod";
import { groupBy, unique } from "../../base/collections/group-by";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { draftOf } from "../../content/drafts/draft";
import { storedRows } from "../../content/reads/record-rows";
import { referenceTo, sayRow } from "../../content/reads/row-reference";
import { requireSeenVersion, rowsOfVersion } from "../../content/writes/address";
import { createRow } from "../../content/writes/create-row";
import { ownsSyncedFields } from "../../content/writes/synced-fields";
import { deleteVersion } from "../../content/writes/trash";
import { updateRowAs } from "../../content/writes/update-row";
import { inTransaction, withRecord } from "../../content/writes/with-record";
import { canViewLocale } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import { byId, DRY_RUN, locale, text } from "../../model/contracts/schemas";
import { laidOver, owns } from "../../model/inheritance/merge";
import { changedFields } from "../../model/inheritance/ownership";
import { type SiteChange, siteChanges } from "../../model/inheritance/site-changes";
import { marketOf } from "../../model/localization/markets";
import { isHeld } from "../../model/publishing/held";
import { findField, namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row } from "../../schema/row";
import { requireAllFields } from "./inherit-same";

export const mergeSchema = byId.extend({
  version: text,
  revisions: z.record(text, idSchema).optional().describe("By locale: the revisions of its rows as they were read."),
  ...DRY_RUN,
});

export const mergeReport = z.object({
  at: z.date(),
  written: z
    .array(z.object({ locale: locale.optional(), fields: z.array(text) }))
    .describe("What the first version gets."),
  changes: z
    .array(z.object({ locale, from: z.date(), fields: z.array(text) }))
    .describe("What visitors get otherwise for it. Without fields, the record comes or goes there."),
});
export type MergeReport = z.output<typeof mergeReport>;

async function refuseUnfinished(tx: Context, resource: Resource, members: readonly Row[]): Promise<void> {
  for (const row of members) {
    const names = { row: sayRow(referenceTo(resource, row)) };
    if (row.publishReady === false || isHeld(row))
      throw new AlmanacError(
        "conflict",
        say("{row} is not ready, and merging would publish it. Make it ready or delete it first.", names),
      );
    if (await draftOf(tx.db, resource, row))
      throw new AlmanacError("conflict", say("{row} has a draft. Publish or discard that first.", names));
  }
}

/** Writes what one row has of its own into the first version's row of its locale, which it makes if there is none. */
async function mergeRow(tx: Context, resource: Resource, source: Row): Promise<MergeReport["written"]> {
  const { id, locale: place } = source;
  const firstRows = rowsOfVersion(tx.config, await storedRows(tx, resource, id));
  const target = firstRows.find((row) => row.locale === place);
  const isSyncedElsewhere = (name: string): boolean =>
    Boolean(findField(resource, name)?.synced) && !ownsSyncedFields(tx.config, place, firstRows);
  const owned = namesOf(resource.fields).filter((name) => owns(source, name) && !isSyncedElsewhere(name));
  const content = pickValues(source.ownFields && target ? laidOver(target, source) : source, owned);
  // A partial row that is not withheld says nothing of it.
  const withheld = resource.traits.locale && (source.withheld || !source.ownFields) && { withheld: source.withheld };
  if (target) {
    const ownFields = source.ownFields && target.ownFields && { ownFields: [...target.ownFields, ...owned] };
    await updateRowAs("merge", tx, resource, { id, locale: place, values: { ...content, ...ownFields, ...withheld } });
  } else if (owned.length > 0 || source.withheld) {
    const ready = resource.traits.visible && { publishReady: true };
    await createRow(tx, resource, {
      id,
      locale: place,
      values: { ...content, ...withheld, ...ready, ownFields: source.ownFields && owned },
    });
  }
  const fields = target ? changedFields(resource, target, content) : owned;
  return fields.length > 0 ? [{ locale: place, fields }] : [];
}

/** For each market, the first instant from which it gets something else, with all the fields that ever differ. */
function byMarket(tx: Context, changes: readonly SiteChange[]): MergeReport["changes"] {
  const seen = changes.filter((change) => canViewLocale(tx, change.locale));
  return [...groupBy(seen, (change) => change.locale).values()].map(([first, ...later]) => ({
    locale: first.locale,
    from: new Date(first.from),
    fields: unique([first, ...later].flatMap(({ fields }) => fields)),
  }));
}

class DryRun extends Error {
  constructor(readonly report: MergeReport) {
    super("A dry run is taken back.");
  }
}

/** "Merge into Default": writes what a version has of its own into the first version, and moves it to the trash. */
export async function mergeVersion(
  context: Context,
  resource: Resource,
  given: z.input<typeof mergeSchema>,
): Promise<MergeReport> {
  requireAllFields(context, resource);
  const { id, version, revisions, dryRun } = parseInput(mergeSchema, given);
  const merge = async (tx: Context, rows: Row[]): Promise<MergeReport> => {
    const { config } = tx;
    const members = requireSeenVersion(tx, rows, version);
    if (requireSeenVersion(tx, rows).includes(members[0]))
      throw invalidField("version", say("“{version}” is the version that others are merged into.", { version }));
    for (const row of members) requireEditRow(tx, resource, row);
    await refuseUnfinished(tx, resource, members);
    await deleteVersion(tx, resource, { id, version, revisions });
    const written: MergeReport["written"] = [];
    const depth = (row: Row): number => marketOf(config, row.locale).chain.length;
    for (const row of members.toSorted((a, b) => depth(a) - depth(b)))
      written.push(...(await mergeRow(tx, resource, row)));
    const after = await storedRows(tx, resource, id);
    const report = {
      at: tx.now(),
      written,
      changes: byMarket(tx, [...siteChanges(config, resource, rows, after, tx.now().getTime())]),
    };
    if (dryRun) throw new DryRun(report);
    return report;
  };
  return inTransaction(context, (tx) => withRecord(tx, resource, id, merge)).catch((error: unknown) =>
    error instanceof DryRun ? error.report : Promise.reject(error),
  );
}
