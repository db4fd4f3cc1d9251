import { and, eq, gt, isNull } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { readableText } from "../../base/rich-text/readable-text";
import { reviveDraft } from "../../content/drafts/draft";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { describeRow, referenceTo } from "../../content/reads/row-reference";
import { type Pair, pairsOfRecords, textOf, translatedFields } from "../../content/translation/pairs";
import { fieldStanding, sourceOf } from "../../content/translation/states";
import { requireViewLocale } from "../../model/access/locale-rights";
import { inViewableLocale, seenResource, seenResources, seenRows } from "../../model/access/seen";
import { localeChain, resolveLocale } from "../../model/localization/locales";
import { isHeld } from "../../model/publishing/held";
import { endOf, nearestInChain } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { type Unit, writeXliff, type XliffFile } from "./document";
import { toInline } from "./inline-codes";
import { fingerprintOf, writeUnitId } from "./unit-id";

const BATCH = 1000;

type SourcedUnit = Unit & { sourceLocale: string };

function unitsOfVersion(
  context: Context,
  resource: Resource,
  rows: readonly Row[],
  pairs: readonly Pair[],
  locale: string,
): SourcedUnit[] {
  const target = rows.find((row) => row.locale === locale);
  const offered = rows.filter(({ withheld }) => !withheld);
  const source = target
    ? sourceOf(context.config, target, rows, pairs)
    : nearestInChain(offered, localeChain(context.config, locale));
  // A row that is held back has its turn to come, and a translation has it with its source.
  const dated = [target, source].find((row) => row && !isHeld({ ...row, eventId: null }));
  if (!source || endOf(dated ?? {}) <= context.now().getTime()) return [];

  return translatedFields(resource).flatMap((field) => {
    const { name } = field;
    const { state, translatedFrom = "" } = target ? fieldStanding(target, name, rows, pairs) : { state: "copy" };
    if (state === "translated" || !source[name]) return [];
    const text = textOf(target?.[name]);
    const readable = field.type === "richText" ? readableText : String;
    // Its formatting codes would not be those of the new source, so an earlier translation goes along as a note.
    const earlier =
      state === "outdated" && text !== translatedFrom
        ? [`The source was: ${readable(translatedFrom)}`, `Its translation was: ${readable(text)}`]
        : [];
    return {
      sourceLocale: source.locale ?? "",
      id: writeUnitId({
        id: source.id,
        rowId: source.rowId,
        revision: source.revision,
        fingerprint: fingerprintOf(text),
        field: name,
      }),
      source: toInline(field, textOf(source[name])),
      notes: [`${field.label} of ${describeRow({ ...referenceTo(resource, source), locale: undefined })}`, ...earlier],
      maxLength: field.type === "text" ? field.maxLength : undefined,
    };
  });
}

async function unitsOf(context: Context, resource: Resource, locale: string): Promise<SourcedUnit[]> {
  const { db } = context;
  const { id, deletedAt } = systemColumns(resource.table);
  // A text that waits in a draft has been translated.
  const waiting = await db.select().from(drafts).where(eq(drafts.tableName, resource.tableName));
  const drafted = new Map(waiting.map((draft) => [draft.rowId, reviveDraft(resource, draft).values]));
  const units: SourcedUnit[] = [];
  for (let after = 0; ;) {
    const next = await db
      .selectDistinct({ id })
      .from(resource.table)
      .where(and(gt(id, after), isNull(deletedAt), inViewableLocale(context, resource)))
      .orderBy(id)
      .limit(BATCH);
    const ids = next.map((record) => record.id as number);
    if (ids.length === 0) return units;
    const pairs = await pairsOfRecords(db, resource, ids);
    for (const [recordId, stored] of await rowsOfRecords(context, resource, ids)) {
      const rows = seenRows(context, resource, stored).map((row) =>
        row.locale === locale ? { ...row, ...drafted.get(row.rowId) } : row,
      );
      if (rows.some((row) => row.locale === locale && row.withheld)) continue;
      for (const versionRows of groupBy(rows, ({ version }) => version).values())
        units.push(...unitsOfVersion(context, resource, versionRows, pairs.get(recordId) ?? [], locale));
    }
    after = ids.at(-1) ?? after;
  }
}

/** The texts that a locale lacks, has only as a copy, or has outdated, in every version that is not over. */
export async function exportXliff(
  context: Context,
  options: { locale: string; resource?: Resource },
): Promise<{ xml: string; units: number }> {
  const targetLocale = resolveLocale(context.config, options.locale);
  requireViewLocale(context, targetLocale);
  const resources = options.resource ? [seenResource(context, options.resource)] : seenResources(context);
  const files: XliffFile[] = [];
  for (const resource of resources.filter((other) => translatedFields(other).length > 0)) {
    for (const [sourceLocale, units] of groupBy(
      await unitsOf(context, resource, targetLocale),
      (unit) => unit.sourceLocale,
    )) {
      files.push({ original: resource.name, sourceLocale, targetLocale, units });
    }
  }
  // XLIFF needs at least one file.
  const empty = {
    original: resources[0]?.name ?? "",
    sourceLocale: context.config.globalLocale,
    targetLocale,
    units: [],
  };
  return {
    xml: writeXliff(files.length > 0 ? files : [empty]),
    units: files.reduce((sum, { units }) => sum + units.length, 0),
  };
}
