import { type SQL, sql } from "drizzle-orm";
import { glossaryTerms, importedTranslations } from "../../schema/translation-tables";
import type { Database } from "../../store/database/database";

/** Moves a locale's terms and imported translations to another code. What that has already stays. */
export async function renameInAids(db: Database, from: string, to: string): Promise<void> {
  const renamed = (column: string): SQL =>
    sql`case ${sql.raw(column)} when ${from} then ${to} else ${sql.raw(column)} end`;
  await db.execute(sql`update ${glossaryTerms} set locale = ${renamed("locale")},
    translations = jsonb_strip_nulls(jsonb_build_object(${to}::text, translations -> ${from}::text)) || (translations - ${from}::text)`);
  await db.execute(sql`
    with moved as (delete from ${importedTranslations} where ${from} in (locale, source_locale) returning *)
    insert into ${importedTranslations} (source_locale, locale, source, target, format, digest)
    select ${renamed("source_locale")}, ${renamed("locale")}, source, target, format, digest from moved order by id
    on conflict do nothing`);
}
