import { getTableName, sql } from "drizzle-orm";
import { say } from "../../base/errors/say";
import { columnOf, type ContentTable, systemColumns } from "../../schema/table-info";
import { lockForTransaction } from "../../store/database/locks";
import type { Validator } from "../types";

/**
 * Refuses a parent that lies under the record in any version or locale, since those can meet at some time. The lock
 * keeps two records from being moved under each other at once.
 */
export function treeValidator(table: ContentTable, field: string): Validator {
  return async (row, { db, isRehearsal }) => {
    const [id, parent] = [row.id, row[field]];
    if (id === undefined || typeof parent !== "number") return;
    if (!isRehearsal) await lockForTransaction(db, `tree:${getTableName(table)}`);
    const columns = systemColumns(table);
    const found = await db.execute(sql`
      with recursive above (id) as (
        select ${parent}::integer
        union select ${columnOf(table, field)} from ${table} join above on above.id = ${columns.id} where ${columns.deletedAt} is null
      ) select from above where id = ${id}`);
    return { [field]: found.length > 0 && say("A record cannot lie under itself, or under one that lies under it.") };
  };
}
