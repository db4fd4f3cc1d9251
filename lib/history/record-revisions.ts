import type { Context } from "../access/context";
import { batches } from "../database/batches";
import { revisions } from "../schema/system-tables";
import { announce } from "./announce";

export type Action =
  | "create"
  | "update"
  /** Took a synced field's value from another locale. */
  | "sync"
  | "rename"
  | "ready"
  | "publish-draft"
  /** Took a change from another version. */
  | "carry"
  /** Went back to an earlier revision. */
  | "restore"
  | "delete"
  | "undelete"
  | "purge";

interface Written {
  id: number;
  rowId?: number;
  revision: number;
}

const PARAMETERS_EACH = 9;

/** The last step of every write: keeps the state that it left each row in, and announces the change. */
export async function recordRevisions<State extends Written>(
  context: Context,
  tableName: string,
  action: Action,
  rows: readonly State[],
): Promise<void> {
  if (rows.length === 0) return;
  const { db, actor } = context;
  const common = { tableName, action, actorId: actor.id, actorName: actor.name, createdAt: context.now() };
  for (const batch of batches(rows, PARAMETERS_EACH)) {
    await db.insert(revisions).values(
      batch.map((row) => ({
        ...common,
        recordId: row.id,
        rowId: row.rowId ?? row.id,
        revision: row.revision,
        state: { ...row } as Record<string, unknown>,
      })),
    );
  }
  await announce(db, tableName);
}
