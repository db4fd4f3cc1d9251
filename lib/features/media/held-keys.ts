// Uses are looked up where the values are, not kept in a table of their own, so no way of copying a row can miss one.
import { and, eq, isNotNull, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import type { Field } from "../../model/resources/field";
import { ownsInSql } from "../../model/publishing/sql-terms";
import type { Engine, Resource } from "../../model/types";
import { media } from "../../schema/media-tables";
import { drafts, revisions } from "../../schema/system-tables";
import { columnOf, hasPartialRows, systemColumns } from "../../schema/table-info";
import { fieldsHoldingMedia, holdsRichText, isMediaField } from "./media-fields";

/** An image in a rich text, as it is spelled inside JSON. */
const IMAGE_IN_TEXT = String.raw`<img data-media=\\"\d+\\" data-key=\\"([^\\"]+)`;

/** Whether a value, or an item of a group, is this upload or a text with it. */
export const holdsKey = (json: SQLWrapper, key: string): SQL<boolean> =>
  sql`(jsonb_path_exists(${json}, 'strict $.** ? (@.key == $key)', jsonb_build_object('key', ${key}::text))
    or strpos((${json})::text, ${`data-key=\\"${key}\\"`}) > 0)`;

export const valueIn = (values: SQLWrapper, { name }: Field): SQL => sql`(${values} -> ${name}::text)`;

function asJson({ table }: Resource, { name, type }: Field): SQL {
  return type === "richText" ? sql`to_jsonb(${columnOf(table, name)})` : sql`${columnOf(table, name)}`;
}

/** What a row has of its own in a field, as JSON: nothing that it inherits, and of a list only what it has changed. */
export function ownValue(resource: Resource, field: Field): SQL {
  const [{ table }, column] = [resource, asJson(resource, field)];
  if (!hasPartialRows(table)) return column;
  const row = systemColumns(table);
  return sql`case when ${row.ownFields} is null then ${column}
    when ${ownsInSql(row, field.name)} then coalesce(${valueIn(row.ownItems, field)}, ${column}) end`;
}

export function keysIn(field: Field, json: SQLWrapper): SQL {
  const ofValues = sql`jsonb_path_query(${json}, 'strict $.** ? (@.key.type() == "string").key') #>> '{}'`;
  const ofTexts = sql`(regexp_matches((${json})::text, ${IMAGE_IN_TEXT}, 'g'))[1]`;
  if (field.type === "richText") return ofTexts;
  return holdsRichText(field) ? sql`unnest(array(select ${ofValues} union all select ${ofTexts}))` : ofValues;
}

/** A query for the keys that a table's rows, or some of them, have of their own in a field. */
export function ownKeys(resource: Resource, field: Field, rows?: SQL): SQL {
  const [column, value] = [columnOf(resource.table, field.name), ownValue(resource, field)];
  // Most values hold no upload, and this is far cheaper to tell than which.
  const mayHold = field.type === "richText" ? sql`${column} like '%data-key=%'` : isNotNull(column);
  const keys = isMediaField(field) ? sql`(${value}) ->> 'key'` : keysIn(field, value);
  return sql`select ${keys} from ${resource.table} where ${and(rows, mayHold)}`;
}

/** A query for the keys in all rows, in the trash too, and in drafts; or for those in revisions. Keys may repeat. */
function heldKeys({ config }: Engine, places: readonly ("content" | "history")[]): SQL {
  const queries = config.resources
    .filter(({ source }) => !source)
    .flatMap((resource) =>
      fieldsHoldingMedia(resource).flatMap((field) => {
        const { table, tableName } = resource;
        const [column, drafted, past] = [
          asJson(resource, field),
          valueIn(drafts.values, field),
          valueIn(revisions.state, field),
        ];
        const byPlace = {
          content: [
            ownKeys(resource, field),
            sql`select ${keysIn(field, drafted)} from ${drafts} where ${eq(drafts.tableName, tableName)}`,
          ],
          history: [
            sql`select ${keysIn(field, past)} from ${revisions} where ${eq(revisions.tableName, tableName)}`,
            // A partial row that has lost its base still shows what it last inherited.
            ...(hasPartialRows(table)
              ? [sql`select ${keysIn(field, column)} from ${table} where ${isNotNull(systemColumns(table).ownFields)}`]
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
