import { and, eq, gt, isNull } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { readableText } from "../../base/rich-text/readable-text";
import { reviveDraft, withDraft } from "../../content/drafts/draft";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { describeRow, referenceTo } from "../../content/reads/row-reference";
import { hasTexts, type Pair, pairsOfRecords, textAt, textsOf } from "../../content/translation/pairs";
import { type FieldStanding, fieldStanding, impliedRow, sourceOf } from "../../content/translation/states";
import { textOwner, writtenFrom } from "../../content/translation/text-origins";
import { requireViewLocale } from "../../model/access/locale-rights";
import { inViewableLocale, seenResource, seenResources, seenRows } from "../../model/access/seen";
import { isNested } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { resolveLocale } from "../../model/localization/locales";
import { marketOf } from "../../model/localization/markets";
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

interface Translating {
  /** The record's, in all its versions. */
  rows: readonly Row[];
  pairs: readonly Pair[];
  locale: string;
}

/** How a text stands in a version that has a row in the locale, or only `beside` further along its chain. */
function standingOf(
  { config }: Context,
  { rows, pairs, locale }: Translating,
  { target, beside }: { target: Row | undefined; beside: Row },
  field: string,
): FieldStanding {
  if (target && owns(target, field)) {
    const source = writtenFrom(config, target, field, rows, beside)?.holder;
    return { ...fieldStanding(target, field, rows, pairs, config), source };
  }
  const row = target ?? impliedRow(beside, locale);
  const isNew = !target && (!beside.ownFields || !rows.some((other) => other.locale === locale));
  const standing: FieldStanding = isNew
    ? { state: "copy", source: owns(beside, field) ? beside : textOwner(config, row, field, rows) }
    : fieldStanding(row, field, rows, pairs, config);
  // What a version only inherits is translated once, in the version that has it.
  return standing.source?.version === row.version ? standing : { state: "translated" };
}

function unitsOfVersion(
  context: Context,
  resource: Resource,
  job: Translating,
  members: readonly Row[],
): SourcedUnit[] {
  const { rows, pairs, locale } = job;
  const market = marketOf(context.config, locale);
  const target = members.find((row) => row.locale === locale);
  const offered = members.filter(({ withheld }) => !withheld);
  const beside = target ? sourceOf(context.config, target, members, pairs) : nearestInChain(offered, market.chain);
  // A row that is held back has its turn to come, and a translation has it with its source.
  const dated = [target, beside].find((row) => row && !isHeld({ ...row, eventId: null }));
  if (!beside || endOf(dated ?? {}, market) <= context.now().getTime()) return [];

  // An item that the market hides needs no translation.
  const shown = target ?? {
    ...beside,
    ...(beside.ownFields &&
      inheritedValues(context.config, resource, impliedRow(beside, locale), rows, context.now().getTime())),
  };
  const texts = [
    ...textsOf(resource, shown),
    ...(target ? [] : textsOf(resource, beside).filter(({ name }) => isNested(name) && owns(beside, name))),
  ];
  return [...new Map(texts.map((field) => [field.name, field])).values()].flatMap((field) => {
    const { name } = field;
    const { state, translatedFrom = "", source } = standingOf(context, job, { target, beside }, name);
    // To follow a change in its own locale's text is no translation.
    if (state === "translated" || state === "machine" || !source || !textAt(source, name) || source.locale === locale)
      return [];
    const isOwn = target !== undefined && owns(target, name);
    const text = textAt(isOwn ? target : textOwner(context.config, impliedRow(beside, locale), name, rows), name);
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
        heirRowId: source.version === beside.version ? undefined : beside.rowId,
        fingerprint: fingerprintOf(isOwn ? text : ""),
        field: name,
      }),
      source: toInline(field, textAt(source, name)),
      notes: [`${field.label} of ${describeRow({ ...referenceTo(resource, beside), locale: undefined })}`, ...earlier],
      maxLength: field.type === "text" ? field.maxLength : undefined,
    };
  });
}

async function unitsOf(context: Context, resource: Resource, locale: string): Promise<SourcedUnit[]> {
  const { db } = context;
  const { id, deletedAt } = systemColumns(resource.table);
  // A text that waits in a draft has been translated.
  const waiting = await db.select().from(drafts).where(eq(drafts.tableName, resource.tableName));
  const drafted = new Map(waiting.map((draft) => [draft.rowId, reviveDraft(resource, draft)]));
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
        row.locale === locale ? withDraft(resource, row, drafted.get(row.rowId)) : row,
      );
      if (rows.some((row) => row.locale === locale && row.withheld)) continue;
      const job = { rows, pairs: pairs.get(recordId) ?? [], locale };
      for (const members of groupBy(rows, ({ version }) => version).values())
        units.push(...unitsOfVersion(context, resource, job, members));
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
  for (const resource of resources.filter(hasTexts)) {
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
