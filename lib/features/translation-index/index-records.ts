import { and, eq, type SQL, sql } from "drizzle-orm";
import { groupBy } from "../../base/collections/group-by";
import { marketOf } from "../../model/localization/markets";
import { endOf, startOf } from "../../model/publishing/live-rule";
import type { Engine, Resource } from "../../model/types";
import { importedTranslations, memoryEntries as memory, openTexts } from "../../schema/translation-tables";
import { anyOf } from "../../store/database/any-of";
import type { Database } from "../../store/database/database";
import { lockForTransaction } from "../../store/database/locks";
import { ORIGINS, replaceEntries } from "../memory/entries";
import { entriesOf } from "./record-entries";
import { readRecords, type RecordTexts, workOf } from "./record-texts";

const ofRecords = (origin: string, ids: readonly number[]): SQL | undefined =>
  and(eq(memory.origin, origin), anyOf(memory.recordId, ids));

const instantOf = (time: number): Date | null => (Number.isFinite(time) ? new Date(time) : null);

function openLines(engine: Engine, resource: Resource, record: RecordTexts, locale: string): object[] {
  const market = marketOf(engine.config, locale);
  const alike = groupBy(workOf(engine, resource, record, locale), ({ beside, state, eventIds }) =>
    [beside.rowId, state, eventIds].join(),
  );
  return [...alike.values()].map((texts) => {
    const [{ beside, state, eventIds, dated = {} }] = texts;
    const [starts, ends] = [startOf(dated, market), endOf(dated, market)].map(instantOf);
    return {
      id: beside.id,
      locale,
      state,
      fields: texts.map(({ field }) => field.name),
      events: eventIds,
      starts,
      ends,
    };
  });
}

export async function indexRecords(engine: Engine, resource: Resource, ids: readonly number[]): Promise<void> {
  const { db, config } = engine;
  const { tableName } = resource;
  const records = [...(await readRecords(engine, resource, ids)).values()];
  await replaceEntries(
    db,
    ofRecords(tableName, ids),
    records.flatMap((record) => entriesOf(config, resource, record)),
  );

  const locales = config.locales.filter((locale) => locale !== config.globalLocale);
  const lines = records.flatMap((record) => locales.flatMap((locale) => openLines(engine, resource, record, locale)));
  await db.delete(openTexts).where(and(eq(openTexts.tableName, tableName), anyOf(openTexts.recordId, ids)));
  await db.execute(sql`
    insert into ${openTexts} (table_name, record_id, locale, state, fields, event_ids, starts_at, ends_at)
    select ${tableName}, * from json_to_recordset(${JSON.stringify(lines)}::text::json)
      as line (id integer, locale text, state text, fields text[], events integer[], starts timestamptz, ends timestamptz)`);
}

export async function indexImports(db: Database, ids: readonly number[]): Promise<void> {
  const found = await db.select().from(importedTranslations).where(anyOf(importedTranslations.id, ids));
  const entries = found.map(({ id, sourceLocale, locale, source, target, format }) => ({
    ...{ origin: ORIGINS.imports, recordId: id, field: "", isPrivate: false },
    ...{ sourceLocale, locale, source, target, format },
  }));
  await replaceEntries(db, ofRecords(ORIGINS.imports, ids), entries);
}

/** For a purge, whose texts must not wait for the index to catch up. What the records still have comes back then. */
export async function forgetRecords({ db }: Engine, tableName: string, ids: readonly number[]): Promise<void> {
  await lockForTransaction(db, "translation-index");
  await db.delete(memory).where(ofRecords(tableName, ids));
}
