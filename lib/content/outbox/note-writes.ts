// All that a write does for webhooks: it leaves entries in the outbox, in its own transaction, if an endpoint is on.
import { type SQL, sql } from "drizzle-orm";
import { scheduledResources } from "../../model/config/find-resource";
import type { Engine, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { webhookEndpoints, webhookOutbox } from "../../schema/webhook-tables";
import { stateBefore, stateColumns, stateOf } from "./row-state";

interface Entry {
  id: number;
  row: number;
  before?: Values;
  after?: Values;
}

function insertEntries({ now }: Engine, { tableName }: Resource, entries: readonly Entry[]): SQL {
  return sql`
    insert into ${webhookOutbox} (table_name, written_at, record_id, row_id, before, after)
    select ${tableName}, ${now().toISOString()}::timestamptz, entry.*
    from jsonb_to_recordset(${JSON.stringify(entries)}::text::jsonb)
      as entry (id integer, "row" bigint, before jsonb, after jsonb)
    where ${SOMEONE_LISTENS}`;
}

/** Gives a `with` clause for a statement that the write makes anyway, so that noting costs no round trip. */
export function notingWrites(tx: Engine, resource: Resource, before: readonly Row[]): (written: Row[]) => SQL {
  const former = new Map(before.map((row) => [row.rowId, row]));
  return (written) => {
    const entries = written.map((row) => ({
      id: row.id,
      row: row.rowId,
      before: stateBefore(resource, former.get(row.rowId), row),
    }));
    return sql`with noted as (${insertEntries(tx, resource, entries)})`;
  };
}

/** For a resource outside Postgres. `after` is empty for a deletion. */
export async function noteSourceWrites(
  tx: Engine,
  resource: Resource,
  before: readonly Row[],
  after: readonly Row[],
): Promise<void> {
  const [former, latter] = [before, after].map((rows) => new Map(rows.map((row) => [row.id, row])));
  const records = new Map([...before, ...after].map(({ id, rowId }) => [id, rowId]));
  const entries = [...records].map(([id, row]) => ({
    id,
    row,
    before: stateOf(resource, former?.get(id)),
    after: stateOf(resource, latter?.get(id)),
  }));
  await tx.db.execute(insertEntries(tx, resource, entries));
}

/** Call it before the event's rows are moved. */
export async function noteEventMove(
  { db, config, now }: Pick<Engine, "config" | "db" | "now">,
  eventId: number,
): Promise<void> {
  const followers = scheduledResources(config).map((resource) => {
    const columns = systemColumns(resource.table);
    const state = Object.entries(stateColumns(resource)).map(([field, column]) => sql`${field}::text, ${column}`);
    return sql`
      select ${resource.tableName}::text, ${columns.id}, ${columns.rowId}, jsonb_build_object(${sql.join(state, sql`, `)})
      from ${resource.table} where ${columns.eventId} = ${eventId} and ${columns.deletedAt} is null`;
  });
  if (followers.length === 0) return;
  await db.execute(sql`
    insert into ${webhookOutbox} (written_at, table_name, record_id, row_id, before)
    select ${now().toISOString()}::timestamptz, follower.* from (${sql.join(followers, sql` union all `)}) as follower
    where ${SOMEONE_LISTENS}`);
}

export const SOMEONE_LISTENS = sql`exists (select from ${webhookEndpoints} where ${webhookEndpoints.enabled})`;
