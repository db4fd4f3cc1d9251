// The texts of records that a locale has still to translate.
import { and, eq, gt, isNull, type SQL } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { reviveDraft, withDraft } from "../../content/drafts/draft";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { type Pair, pairsOfRecords, textAt, textsOf } from "../../content/translation/pairs";
import {
  type FieldStanding,
  fieldStanding,
  impliedRow,
  type OpenState,
  sourceOf,
} from "../../content/translation/states";
import { textOwner, writtenFrom } from "../../content/translation/text-origins";
import { inViewableLocale, seenRows } from "../../model/access/seen";
import { isNested } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { marketOf } from "../../model/localization/markets";
import { isHeld } from "../../model/publishing/held";
import { endOf, nearestInChain } from "../../model/publishing/live-rule";
import type { Field } from "../../model/resources/field";
import type { Context, Engine, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";

const BATCH = 1000;

export interface OpenText {
  /** It is named by its path. */
  field: Field;
  /** A version that has no row in the locale counts as a copy. */
  state: OpenState;
  /** The row that holds the source text. */
  source: Row;
  /** The version's row that it is translated from, which may itself inherit from `source`. */
  beside: Row;
  /** The row whose window the translation has. */
  dated: Row | undefined;
  /** The record's rows, those of the locale with their drafts. */
  rows: readonly Row[];
  /** What the locale has so far, of its own or by inheriting. */
  text: string;
  isOwn: boolean;
  /** To write it would replace nothing that a person has written or confirmed. */
  isReplaceable: boolean;
  translatedFrom: string;
}

interface Translating {
  /** The record's, in all its versions. */
  rows: readonly Row[];
  pairs: readonly Pair[];
  locale: string;
}

/** How a text stands in a version that has a row in the locale, or only `beside` further along its chain. */
function standingOf(
  { config }: Engine,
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

function textsOfVersion(context: Engine, resource: Resource, job: Translating, members: readonly Row[]): OpenText[] {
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
    const {
      state,
      translatedFrom = "",
      source,
      isReplaceable = false,
    } = standingOf(context, job, { target, beside }, name);
    // To follow a change in its own locale's text is no translation.
    if (state === "translated" || !source || !textAt(source, name) || source.locale === locale) return [];
    const isOwn = target !== undefined && owns(target, name);
    const text = textAt(isOwn ? target : textOwner(context.config, impliedRow(beside, locale), name, rows), name);
    return {
      field,
      state,
      source,
      beside,
      dated,
      rows,
      text,
      isOwn,
      translatedFrom,
      isReplaceable: isReplaceable || !isOwn || !text,
    };
  });
}

export function openTextsOfRecord(engine: Engine, resource: Resource, job: Translating): OpenText[] {
  if (job.rows.some((row) => row.locale === job.locale && row.withheld)) return [];
  const versions = [...groupBy(job.rows, ({ version }) => version).values()];
  return versions.flatMap((members) => textsOfVersion(engine, resource, job, members));
}

/** In every version that is not over. A text that waits in a draft counts as it is there. The resource is as the actor sees it. */
export async function openTextsOf(
  context: Context,
  resource: Resource,
  locale: string,
  ids: readonly number[],
): Promise<OpenText[]> {
  const { db } = context;
  const waiting = await db
    .select()
    .from(drafts)
    .where(and(eq(drafts.tableName, resource.tableName), anyOf(drafts.recordId, ids)));
  const drafted = new Map(waiting.map((draft) => [draft.rowId, reviveDraft(resource, draft)]));
  const pairs = await pairsOfRecords(db, resource, ids);
  return [...(await rowsOfRecords(context, resource, ids))].flatMap(([id, stored]) => {
    const rows = seenRows(context, resource, stored).map((row) =>
      row.locale === locale ? withDraft(resource, row, drafted.get(row.rowId)) : row,
    );
    return openTextsOfRecord(context, resource, { rows, pairs: pairs.get(id) ?? [], locale });
  });
}

/** The same for all the records that have a row which meets a condition, some at a time. */
export async function* eachOpenTexts(
  context: Context,
  resource: Resource,
  locale: string,
  where?: SQL,
): AsyncGenerator<OpenText[]> {
  const { id, deletedAt } = systemColumns(resource.table);
  for (let after = 0; ;) {
    const next = await context.db
      .selectDistinct({ id })
      .from(resource.table)
      .where(and(gt(id, after), isNull(deletedAt), inViewableLocale(context, resource), where))
      .orderBy(id)
      .limit(BATCH);
    const ids = next.map((record) => record.id as number);
    if (ids.length === 0) return;
    yield await openTextsOf(context, resource, locale, ids);
    after = ids.at(-1) ?? after;
  }
}
