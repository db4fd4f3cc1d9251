import { and, getTableColumns, inArray, isNull, type SQL } from "drizzle-orm";
import type { SelectedFields } from "drizzle-orm/pg-core";
import { groupBy } from "../../base/collections/group-by";
import { relationFields } from "../../content/reads/related";
import { rowSource, type StandIns } from "../../model/publishing/sql-terms";
import { namesOf } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";
import { pickValues, type Row } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import type { Database } from "../../store/database/database";

/**
 * For each record that has a row meeting the condition, all its rows, with only their titles, relations and publishing
 * fields, and any `more`. That is small enough to run the live rule over thousands of records in memory.
 */
export async function recordStates(
  db: Database,
  resource: Resource,
  condition: SQL | undefined,
  standIns?: StandIns,
  more: readonly string[] = [],
): Promise<Map<number, Row[]>> {
  const { table, titleField, publishingFields } = resource;
  const { id, rowId, deletedAt } = systemColumns(table);
  const source = rowSource(table, standIns);
  const fields = [
    "id",
    "rowId",
    "updatedAt",
    "version",
    "versionOrder",
    ...["locale", "ownFields", "ownItems", "marketWindows"],
    ...more,
    titleField,
    ...(resource.slugField ? [resource.slugField] : []),
    ...namesOf([...publishingFields, ...relationFields(resource)]),
  ];
  const matching = db
    .select({ id })
    .from(source)
    .where(and(isNull(deletedAt), condition));
  const rows = await db
    .select(pickValues(getTableColumns(table), fields) as SelectedFields)
    .from(source)
    .where(and(isNull(deletedAt), inArray(id, matching)))
    .orderBy(id, rowId);
  return groupBy(rows as Row[], (row) => row.id);
}
