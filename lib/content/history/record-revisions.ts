import { type SQL, sql } from "drizzle-orm";
import type { Action } from "../../model/resources/write-action";
import type { Context } from "../../model/types";
import { revisions } from "../../schema/system-tables";
import { announce } from "../../store/database/announce";
import { batches } from "../../store/database/batches";
import { executePrepared } from "../../store/database/compiled";

interface Written {
  id: number;
  rowId?: number;
  revision: number;
}

/** The last step of every write: keeps the state that it left each row in, and announces the change. */
export async function recordRevisions<State extends Written>(
  context: Pick<Context, "db" | "actor" | "now">,
  tableName: string,
  action: Action,
  rows: readonly State[],
  /** Gives a `with` clause, for what is to be stored in the same statement. */
  alongside?: (batch: State[]) => SQL,
): Promise<void> {
  if (rows.length === 0) return;
  const { db, actor } = context;
  for (const batch of batches(rows, 1)) {
    // One parameter for all the states: building a parameter for each column of each takes longer than the insert.
    await executePrepared(
      db,
      sql`${alongside?.(batch)}
      insert into ${revisions} (table_name, action, actor_id, actor_name, created_at, record_id, row_id, revision, state)
      select ${tableName}, ${action}, ${actor.id}, ${actor.name}, ${context.now().toISOString()}::timestamptz,
        (state ->> 'id')::integer, coalesce(state ->> 'rowId', state ->> 'id')::bigint, (state ->> 'revision')::integer, state
      from jsonb_array_elements(${JSON.stringify(batch)}::text::jsonb) with ordinality as written (state, position)
      order by position`,
    );
  }
  await announce(
    db,
    tableName,
    rows.map(({ id }) => id),
  );
}
