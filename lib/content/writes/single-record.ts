import { countDistinct, isNull } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Context, Resource } from "../../model/types";
import { systemColumns } from "../../schema/table-info";
import { lockForTransaction } from "../../store/database/locks";

/** Refuses a write, just made, that has given a single resource a second record. Of two at once, the later waits and then sees the other. */
export async function checkSingle(tx: Context, { table, tableName, name }: Resource): Promise<void> {
  if (!tx.isRehearsal) await lockForTransaction(tx.db, `single:${tableName}`);
  const { id, deletedAt } = systemColumns(table);
  const [records] = await tx.db
    .select({ count: countDistinct(id) })
    .from(table)
    .where(isNull(deletedAt));
  if ((records?.count ?? 0) > 1)
    throw new AlmanacError("conflict", say("{resource} has its one record already.", { resource: name }));
}
