import { sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { Database } from "../../store/database/database";
import { IN_SITE_SCHEMA, outsideExtensions } from "./site-relations";

type SiteObject = { kind: string; identity: string };

const labelOf = ({ kind, identity }: SiteObject): string => `${kind} ${identity}`;

/** What migrations can have made. Almanac's functions and collations are made at start, and stay. */
async function siteObjects(tx: Database): Promise<SiteObject[]> {
  const found = await tx.execute<SiteObject>(sql`
    with schemas as (
      select oid, nspname from pg_namespace
      where ${IN_SITE_SCHEMA} and (nspname = current_schema() or pg_has_role(nspowner, 'usage'))
        and ${outsideExtensions(sql`'pg_namespace'::regclass`, sql`pg_namespace.oid`)}
    )
    select replace(replace(type, 'composite ', ''), ' object', '') as kind, identity
    from pg_depend join schemas on (refclassid, refobjid) = ('pg_namespace'::regclass, schemas.oid),
      pg_identify_object(classid, objid, 0)
    where deptype = 'n' and type not in ('extension', 'default acl')
      and ${outsideExtensions(sql`pg_depend.classid`, sql`pg_depend.objid`)}
      and not (type in ('function', 'collation') and identity ~ '\\."?almanac_')
      and not exists (select from pg_depend owned
        where (owned.classid, owned.objid) = (pg_depend.classid, pg_depend.objid) and type = 'sequence' and owned.deptype in ('a', 'i'))
    union all
    select 'schema', quote_ident(nspname) from schemas
    where nspname not in ('public', current_schema()) and oid not in (select extnamespace from pg_extension)`);
  return [...found];
}

/**
 * Migrations only lead forward, so the way to an earlier level is to drop everything and begin again. Gives a check for
 * when all migrations have run: what has not come back was made some other way, and is not the restore's to destroy.
 */
export async function dropStructure(tx: Database): Promise<() => Promise<void>> {
  const before = await siteObjects(tx);
  for (const { kind, identity } of before) await tx.execute(sql.raw(`drop ${kind} if exists ${identity} cascade`));
  return async () => {
    const after = new Set((await siteObjects(tx)).map(labelOf));
    const lost = before.map(labelOf).filter((label) => !after.has(label));
    if (lost.length === 0) return;
    throw new AlmanacError(
      "conflict",
      `Nothing was restored. The backup is from before the database's last migration, so the tables have to be made anew, ` +
        `and that would destroy what db/migrations does not make: ${lost.join(", ")}. Drop that first, or restore into an empty database.`,
    );
  };
}
