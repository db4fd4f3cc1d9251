import { type SQL, sql } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { Database } from "../../store/database/database";
import { copyIn } from "./copy";
import type { Archive } from "./read-archive";
import type { OnProgress } from "./session";
import {
  countRows,
  filledViews,
  nameOf,
  quoted,
  quotedList,
  type Relation,
  siteSequences,
  siteTables,
} from "./site-relations";

type Switch = { off: string; on: string };

const misfit = (problem: string): AlmanacError => new AlmanacError("conflict", `Nothing was restored: ${problem}.`);

/** The backup has rows and no definitions, so what was made without a migration has to be there already. */
async function requireStructure(tx: Database, { manifest }: Archive): Promise<void> {
  const columnsOf = new Map((await siteTables(tx)).map((table) => [quoted(table), table.columns]));
  const sequences = new Set((await siteSequences(tx)).map(quoted));
  const [missing] = [
    ...manifest.tables.flatMap((table) => {
      const present = columnsOf.get(quoted(table));
      if (!present) return `table ${nameOf(table)}`;
      return table.columns.filter((name) => !present.includes(name)).map((name) => `column ${nameOf(table)}.${name}`);
    }),
    ...manifest.sequences.filter((one) => !sequences.has(quoted(one))).map((one) => `sequence ${nameOf(one)}`),
  ];
  if (missing)
    throw misfit(`the backup has the ${missing}, which db/migrations does not make. Create it in the database first`);
}

/**
 * Foreign keys can form cycles, a check that is NOT VALID can have rows that break it, and triggers have had their
 * effect already. Only a superuser can turn all that off at once; an owner can, one by one.
 */
async function obstacles(tx: Database, tables: readonly Relation[]): Promise<Switch[]> {
  const own: SQL = sql`(select name::regclass from json_array_elements_text(${JSON.stringify(tables.map(quoted))}::text::json) name)`;
  const withParents = sql`(select relid from ${own} own (id), pg_partition_ancestors(id) union ${own})`;
  const found = await tx.execute<Switch>(sql`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as off,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as on
    from pg_constraint
    where conparentid = 0 and coninhcount = 0 and (contype = 'f' or contype = 'c' and not convalidated)
      and (conrelid in ${withParents} or confrelid in ${withParents})
    union all
    select format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
      format('alter table %s enable %s trigger %I', tgrelid::regclass, case tgenabled when 'A' then 'always' end, tgname)
    from pg_trigger where not tgisinternal and tgenabled in ('O', 'A') and tgrelid in ${own}`);
  return [...found];
}

/** Replaces the rows of the backup's tables, in a database that is at the backup's migration. Other tables stay. */
export async function loadTables(tx: Database, archive: Archive, onProgress: OnProgress): Promise<void> {
  const { tables, sequences } = archive.manifest;
  await requireStructure(tx, archive);
  const switches = await obstacles(tx, tables);
  // A table with checks that are still to come cannot be altered.
  await tx.execute(sql`set constraints all immediate`);
  for (const { off } of switches) await tx.execute(sql.raw(off));
  await tx.execute(sql.raw(`truncate ${tables.map((table) => `only ${quoted(table)}`).join(", ")}`));
  for (const [index, table] of tables.entries()) {
    if (table.bytes > 0) await copyIn(tx, table, archive.read(table));
    const rows = await countRows(tx, table);
    if (rows !== table.rows) throw misfit(`${nameOf(table)} should have ${table.rows} rows, and got ${rows}`);
    onProgress("Tables", index + 1, tables.length);
  }
  for (const { on } of switches) await tx.execute(sql.raw(on));
  for (const sequence of sequences) {
    // By itself, `setval` would outlast a rollback.
    await tx.execute(sql`alter sequence ${quotedList([sequence])} restart`);
    await tx.execute(sql`select setval(${quoted(sequence)}, ${sequence.value}, ${sequence.isCalled})`);
  }
  for (const view of await filledViews(tx)) await tx.execute(sql`refresh materialized view ${quotedList([view])}`);
  // An empty table is left alone, or it would be taken to stay so.
  for (const table of tables.filter(({ rows }) => rows > 0)) await tx.execute(sql`analyze ${quotedList([table])}`);
}
