import { and, eq, inArray, or, type SQL, sql } from "drizzle-orm";
import { can } from "../../model/access/context";
import { viewableLocales, viewsAllLocales } from "../../model/access/locale-rights";
import { seenResource } from "../../model/access/seen";
import { namesOf } from "../../model/resources/fields-of";
import type { Context } from "../../model/types";
import { indexBacklog, memoryEntries as memory } from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import { batches } from "../../store/database/batches";
import type { Database } from "../../store/database/database";
import { bucketsOf, digestOf } from "./likeness";
import { simplest, type TextPair, wordsOf } from "./text-formats";

/** Where an entry comes from, if not from a content table. */
export const ORIGINS = {
  imports: "almanac:imports",
  messages: "almanac:messages",
  /** Drafts, and texts for events. */
  unpublishedMessages: "almanac:unpublished-messages",
  adminWords: "almanac:admin-words",
} as const;

export interface Languages {
  sourceLocale: string;
  locale: string;
}

export type Entry = TextPair & Languages & { origin: string; recordId: number; field: string; isPrivate: boolean };

export const sourceKeyOf = ({ sourceLocale, locale }: Languages, source: string): string =>
  digestOf(sourceLocale, locale, source.normalize());

export const bucketsIn = ({ sourceLocale, locale }: Languages, words: string): number[] =>
  bucketsOf(words, `${sourceLocale} ${locale}`);

/** Makes these the entries that meet a condition. Those that are there already keep their age. */
export async function replaceEntries(db: Database, where: SQL | undefined, entries: readonly Entry[]): Promise<void> {
  const wanted = new Map(entries.map((entry) => [digestOf(Object.entries(entry).sort()), entry]));
  const stored = await db.select({ id: memory.id, digest: memory.digest }).from(memory).where(where);
  const gone = stored.filter(({ digest }) => !wanted.delete(digest)).map(({ id }) => id);
  if (gone.length > 0) await db.delete(memory).where(anyOf(memory.id, gone));
  for (const batch of batches([...wanted], 1)) {
    const rows = batch.map(([digest, entry]) => {
      const { source, target, format } = simplest(entry);
      const keys = { sourceKey: sourceKeyOf(entry, source), buckets: bucketsIn(entry, wordsOf(source, format)) };
      return { ...entry, source, target, format, digest, ...keys };
    });
    // One parameter for all: building one for each column of each takes longer than the insert.
    await db.execute(sql`
      insert into ${memory} (origin, record_id, field, is_private, source_locale, locale, source, target, format, digest, source_key, buckets)
      select * from json_to_recordset(${JSON.stringify(rows)}::text::json) as entry (
        origin text, "recordId" integer, field text, "isPrivate" boolean, "sourceLocale" text, locale text,
        source text, target text, format text, digest text, "sourceKey" text, buckets integer[])`);
  }
}

/** Where a text is to be written. */
export type Destination = { tableName: string; field: string } | "admin-words";

const HEAD = sql`split_part(${memory.field}, '.', 1)`;
const withoutItemIds = (path: SQL): SQL => sql`regexp_replace(${path}, ${"\\.[^.]+\\."}, '.', 'g')`;

/**
 * The entries that an actor may see. A private field's are offered only in that same field, and Almanac's own words only
 * among themselves. A record that waits to be indexed has none, since they may be gone.
 */
export function offeredEntries(context: Context, destination?: Destination): SQL {
  const mayEditMessages = can(context, "edit-messages");
  const readable = context.config.resources.filter((resource) => can(context, "read", resource));
  const origins = [
    ...(mayEditMessages || can(context, "edit") ? [ORIGINS.imports] : []),
    ...(mayEditMessages ? [ORIGINS.messages] : []),
    ...(mayEditMessages && readable.length > 0 ? [ORIGINS.unpublishedMessages] : []),
    ...(mayEditMessages && destination === "admin-words" ? [ORIGINS.adminWords] : []),
  ];
  const ofContent = readable.map((resource) =>
    and(eq(memory.origin, resource.tableName), anyOf(HEAD, namesOf(seenResource(context, resource).fields))),
  );
  const isSameField =
    typeof destination === "object"
      ? sql`(${memory.origin} = ${destination.tableName}
          and ${withoutItemIds(sql`${memory.field}`)} = ${withoutItemIds(sql`${destination.field}::text`)})`
      : undefined;
  const locales = [...viewableLocales(context)];
  return sql`${and(
    or(anyOf(memory.origin, origins), ...ofContent),
    or(eq(memory.isPrivate, false), isSameField),
    viewsAllLocales(context) || destination === "admin-words"
      ? undefined
      : and(inArray(memory.locale, locales), inArray(memory.sourceLocale, locales)),
    sql`not exists (select from ${indexBacklog} as waiting
      where (waiting.origin, waiting.record_id) = (${memory.origin}, ${memory.recordId}) offset 0)`,
  )}`;
}
