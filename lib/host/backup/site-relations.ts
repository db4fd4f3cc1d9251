import { type SQL, sql } from "drizzle-orm";
import { QUEUE_SCHEMA } from "../../schema/system-tables";
import type { Database } from "../../store/database/database";
import { LIVE_SCHEMA } from "../../store/database/live-schema";
import { HISTORY_TABLE } from "../../store/database/migration-history";

export type Relation = { schema: string; name: string };

/** Its columns are those that hold data, which generated ones do not. */
export type SiteTable = Relation & { columns: string[] };

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;
export const quoted = ({ schema, name }: Relation): string => `${quote(schema)}.${quote(name)}`;
export const quotedList = (relations: readonly Relation[]): SQL => sql.raw(relations.map(quoted).join(", "));
export const nameOf = ({ schema, name }: Relation): string => (schema === "public" ? name : `${schema}.${name}`);

/** For a query that has `pg_namespace`. The queue's jobs are made again from the deliveries, and timelines from the rows. */
export const IN_SITE_SCHEMA = sql`nspname !~ '^pg_' and nspname not in ('information_schema', ${QUEUE_SCHEMA}, ${LIVE_SCHEMA})`;

export const outsideExtensions = (catalog: SQL, id: SQL): SQL =>
  sql`not exists (select from pg_depend member where (member.classid, member.objid, member.deptype) = (${catalog}, ${id}, 'e'))`;

/** A hosted Postgres has tables of its own in every database, and they belong to other roles. */
const IS_OURS = sql`(pg_has_role(relowner, 'usage')
  or relowner in (select relowner from pg_class
    where starts_with(relnamespace::regnamespace || '.' || relname, ${HISTORY_TABLE})))`;

async function relationsWhere(db: Database, condition: SQL): Promise<SiteTable[]> {
  const found = await db.execute<SiteTable>(sql`
    select nspname as schema, relname as name, array(
      select attname::text from pg_attribute
      where attrelid = pg_class.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum
    ) as columns
    from pg_class join pg_namespace on pg_namespace.oid = relnamespace
    where ${condition} and ${IN_SITE_SCHEMA} and ${outsideExtensions(sql`'pg_class'::regclass`, sql`pg_class.oid`)}
      and not starts_with(nspname || '.' || relname, ${HISTORY_TABLE})
    order by pg_class.oid`);
  return [...found];
}

/** A partitioned table has no rows of its own. Its partitions are listed. */
export const siteTables = (db: Database): Promise<SiteTable[]> => relationsWhere(db, sql`relkind = 'r' and ${IS_OURS}`);

export const siteSequences = (db: Database): Promise<Relation[]> =>
  relationsWhere(db, sql`relkind = 'S' and ${IS_OURS}`);

/** In the order in which they were made, so that each follows those it reads. */
export const filledViews = (db: Database): Promise<Relation[]> =>
  relationsWhere(db, sql`relkind = 'm' and relispopulated and ${IS_OURS}`);

export const othersTables = (db: Database): Promise<Relation[]> =>
  relationsWhere(db, sql`relkind = 'r' and not ${IS_OURS}`);

export async function countRows(db: Database, table: Relation): Promise<number> {
  const [found] = await db.execute<{ count: string }>(sql`select count(*) from only ${quotedList([table])}`);
  return Number(found?.count);
}
