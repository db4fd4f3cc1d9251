// Uses are looked up where the values are, not kept in a table of their own, so no way of copying a row can miss one.
import { eq, isNotNull, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { Field } from "../../model/resources/field";
import { ownsInSql } from "../../model/publishing/sql-terms";
import type { Engine, Resource } from "../../model/types";
import { media } from "../../schema/media-tables";
import { drafts, revisions } from "../../schema/system-tables";
import { columnOf, hasPartialRows, systemColumns } from "../../schema/table-info";
import { fieldsHoldingMedia } from "./media-fields";

/** Whether a value, or an item of a group, is this upload. */
export const holdsKey = (json: SQLWrapper, key: string): SQL<boolean> =>
  sql`jsonb_path_exists(${json}, 'strict $.** ? (@.key == $key)', jsonb_build_object('key', ${key}::text))`;

export const valueIn = (values: SQLWrapper, { name }: Field): SQL => sql`(${values} -> ${name}::text)`;

/** What a row has of its own in a field: nothing that it inherits, and of a list only what it has changed. */
export function ownValue({ table }: Resource, field: Field): SQL {
  const column = columnOf(table, field.name);
  if (!hasPartialRows(table)) return sql`${column}`;
  const row = systemColumns(table);
  return sql`case when ${row.ownFields} is null then ${column}
    when ${ownsInSql(row, field.name)} then coalesce(${valueIn(row.ownItems, field)}, ${column}) end`;
}

const keysIn = (json: SQLWrapper): SQL =>
  sql`jsonb_path_query(${json}, 'strict $.** ? (@.key.type() == "string").key') #>> '{}'`;

/** A query for the keys in all rows, in the trash too, and in drafts; or for those in revisions. Keys may repeat. */
function heldKeys({ config }: Engine, places: readonly ("content" | "history")[]): SQL {
  const queries = config.resources
    .filter(({ source }) => !source)
    .flatMap((resource) =>
      fieldsHoldingMedia(resource).flatMap((field) => {
        const { table, tableName } = resource;
        const [column, drafted, past] = [
          columnOf(table, field.name),
          valueIn(drafts.values, field),
          valueIn(revisions.state, field),
        ];
        const byPlace = {
          content: [
            sql`select ${keysIn(ownValue(resource, field))} from ${table}`,
            sql`select ${keysIn(drafted)} from ${drafts} where ${eq(drafts.tableName, tableName)}`,
          ],
          history: [
            sql`select ${keysIn(past)} from ${revisions} where ${eq(revisions.tableName, tableName)}`,
            // A partial row that has lost its base still shows what it last inherited.
            ...(hasPartialRows(table)
              ? [sql`select ${keysIn(column)} from ${table} where ${isNotNull(systemColumns(table).ownFields)}`]
              : []),
          ],
        };
        return places.flatMap((place) => byPlace[place]);
      }),
    );
  return sql.join([sql`select null::text as key where false`, ...queries], sql` union all `);
}

/** For a query on the library. */
export const isHeld = (engine: Engine, places: Parameters<typeof heldKeys>[1]): SQL<boolean> =>
  sql`exists (select from (${heldKeys(engine, places)}) held where held.key = ${media}.key)`;
