// A dry run does all that an import does, but must hold no lock that a writer would wait for. So its transaction gets
// temporary views that hide the tables of their names. They show the real rows, and keep what is written to themselves.
import { getTableName, sql } from "drizzle-orm";
import type { Context } from "../../model/types";
import { media } from "../../schema/media-tables";
import { events } from "../../schema/system-tables";

type Shape = {
  name: string;
  /** With its schema. All other names here are quoted as well. */
  real: string;
  key: string;
  columns: { name: string; initial: string | null; isGenerated: boolean }[];
  uniques: { name: string; terms: string; condition: string }[];
};

function shapesOf(tx: Context, tables: readonly string[]): Promise<Shape[]> {
  return tx.db.execute<Shape>(sql`
    select quote_ident(relname) as name, format('%s.%I', relnamespace::regnamespace, relname) as real,
      (select pg_get_indexdef(indexrelid, 1, true) from pg_index where indrelid = class.oid and indisprimary) as key,
      (select json_agg(json_build_object(
          'name', quote_ident(attname),
          'isGenerated', attgenerated <> '',
          'initial', case when attidentity = '' then pg_get_expr(adbin, adrelid)
            else format('nextval(%L)', pg_get_serial_sequence(class.oid::regclass::text, attname)) end) order by attnum)
        from pg_attribute left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
        where attrelid = class.oid and attnum > 0 and not attisdropped) as columns,
      (select coalesce(json_agg(json_build_object(
          'name', quote_literal(index.relname),
          'terms', (select string_agg(pg_get_indexdef(indexrelid, n, true), ', ' order by n) from generate_series(1, indnkeyatts) n),
          'condition', coalesce(pg_get_expr(indpred, indrelid), 'true'))), '[]')
        from pg_index join pg_class index on index.oid = indexrelid
        where indrelid = class.oid and indisunique and not indisprimary and index.relname <> class.relname || '_address') as uniques
    from json_array_elements_text(${JSON.stringify(tables)}::text::json) as wanted
    join pg_class class on class.oid = to_regclass(quote_ident(wanted))`);
}

/** `written` has the table's constraints, and holds new and changed rows. `gone` holds the keys of those they replace. */
function overlay({ name, real, key, columns, uniques }: Shape, number: number, isIndexed: boolean): string {
  const [written, gone, write] = ["written", "gone", "write"].map((part) => `pg_temp.almanac_${part}_${number}`);
  const view = `pg_temp.${name}`;
  const stored = columns.filter(({ isGenerated }) => !isGenerated);
  const defaults = stored.flatMap((column) =>
    column.initial ? `alter ${column.name} set default ${column.initial}` : [],
  );
  const checks = uniques.map(
    (index) => `if exists (select from ${view} where ${index.condition}
        and (${index.terms}) = (select ${index.terms} from (select new.*) as own where ${index.condition}))
      then raise unique_violation using constraint = ${index.name}; end if;`,
  );
  return `
    create table ${written} (like ${real} including constraints including generated ${isIndexed ? "including indexes" : ""});
    create table ${gone} (key bigint primary key);
    create view ${view} as select ${columns.map((column) => column.name).join(", ")}
      from (select *, false as almanac_written from ${real} union all select *, true from ${written}) as every_row
      where almanac_written or not exists (select from ${gone} as gone where gone.key = every_row.${key});
    ${defaults.length > 0 ? `alter view ${view} ${defaults.join(", ")};` : ""}
    create function ${write}() returns trigger language plpgsql as $write$
    #variable_conflict use_column
    begin
      if tg_op <> 'INSERT' then
        insert into ${gone} values (old.${key}) on conflict do nothing;
        delete from ${written} where ${key} = old.${key};
      end if;
      if tg_op = 'DELETE' then return old; end if;
      ${checks.join("\n")}
      insert into ${written} (${stored.map((column) => column.name).join(", ")})
        values (${stored.map((column) => `new.${column.name}`).join(", ")}) returning * into new;
      return new;
    end $write$;
    create trigger rehearse instead of insert or update or delete on ${view} for each row execute function ${write}();`;
}

/**
 * Makes the rest of a transaction a rehearsal, which must end by being taken back. `busy` names the tables that will get
 * many rows. Postgres locks no rows through a union, so events and files stay free too.
 */
export async function beginRehearsal(tx: Context, busy: readonly string[]): Promise<Context> {
  const content = tx.config.resources.filter(({ source }) => !source).map(({ tableName }) => tableName);
  const isBusy = ({ name }: Shape): boolean => busy.some((table) => [table, `"${table}"`].includes(name));
  const shapes = await shapesOf(tx, [...content, getTableName(events), getTableName(media)]);
  const script = shapes.map((shape, number) => overlay(shape, number, isBusy(shape))).join("");
  await tx.db.execute(sql.raw(`do $rehearsal$ begin ${script} end $rehearsal$`));
  // A prepared statement keeps the tables that it first found, until the path changes.
  await tx.db.execute(sql`select set_config('search_path', 'pg_temp, ' || current_setting('search_path'), true)`);
  // The views make small queries look dear enough to be compiled, which takes longer than running them.
  await tx.db.execute(sql`set local jit = off`);
  return { ...tx, cache: undefined, isExclusive: true, isRehearsal: true };
}
