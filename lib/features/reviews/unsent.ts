import {
  and,
  arrayContains,
  desc,
  eq,
  getTableName,
  gt,
  isNull,
  not,
  type SQL,
  sql,
  type SQLWrapper,
} from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { groupBy, unique } from "../../base/collections/group-by";
import { withDraft } from "../../content/drafts/draft";
import { draftsOf } from "../../content/drafts/plans";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { referenceTo, type RowReference } from "../../content/reads/row-reference";
import { can } from "../../model/access/context";
import { inViewableLocale, seenResources } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import type { Context, Resource } from "../../model/types";
import { messageDrafts } from "../../schema/message-tables";
import { reviewItems, reviews } from "../../schema/review-tables";
import { drafts, revisions } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { type MessagePlace, readMessageDrafts } from "../messages/drafts/read-drafts";
import { viewableMessageLocales } from "../messages/message-rights";
import { IS_UNDECIDED } from "./read-reviews";
import { MESSAGES_TABLE } from "./review";

/** Work that is saved but not published, and that no review holds. */
export type Unsent = { updatedAt: Date; updatedBy: string } & (
  { row: RowReference } | { message: Required<MessagePlace> & { value: string | null } }
);

type Found = { table_name: string; record_id: number; row_id: string; updated_at: string };

const MINE_DAYS = 30;

const inNoReview = (isItem: SQL): SQL =>
  sql`not exists (select from ${reviewItems} join ${reviews} on ${reviews.id} = ${reviewItems.reviewId} where ${IS_UNDECIDED} and ${isItem})`;

/** An event's rows are not ready for weeks, and its own screen lists them. Their drafts are listed here. */
function ofResource(context: Context, resource: Resource, since: Date | undefined): SQL[] {
  const { table, tableName, traits } = resource;
  const { id, rowId, updatedAt, deletedAt, publishReady, eventId } = systemColumns(table);
  const isOpen = and(
    isNull(deletedAt),
    inViewableLocale(context, resource),
    inNoReview(sql`(${reviewItems.tableName}, ${reviewItems.rowId}) = (${tableName}, ${rowId})`),
  );
  const isMine = (name: string, recordId: SQLWrapper, row: SQLWrapper, at: PgColumn): SQL | undefined =>
    since &&
    and(
      gt(at, since),
      sql`exists (select from ${revisions} where ${revisions.actorId} = ${context.actor.id}
      and (${revisions.tableName}, ${revisions.recordId}, ${revisions.rowId}) = (${name}, ${recordId}, ${row}))`,
    );
  const isDrafted = sql`(${drafts.tableName}, ${drafts.rowId}) = (${tableName}, ${rowId})`;
  const place = sql`${tableName}::text as table_name, ${id} as record_id, ${rowId} as row_id`;
  const drafted = sql`select ${place}, ${drafts.updatedAt} as updated_at from ${table} join ${drafts} on ${isDrafted}
    where ${and(isOpen, isMine(getTableName(drafts), drafts.id, drafts.id, drafts.updatedAt))}`;
  if (!traits.visible) return [drafted];
  const waits = and(
    not(publishReady),
    traits.schedule ? isNull(eventId) : undefined,
    sql`not exists (select from ${drafts} where ${isDrafted})`,
  );
  return [
    drafted,
    sql`select ${place}, ${updatedAt} as updated_at from ${table} where ${and(waits, isOpen, isMine(tableName, id, rowId, updatedAt))}`,
  ];
}

function ofMessages(context: Context, since: Date | undefined): SQL {
  const { id, locale, keyHash, eventId, updatedAt, actorIds } = messageDrafts;
  const isItem = sql`(${reviewItems.locale}, ${reviewItems.keyHash}) = (${locale}, ${keyHash}) and ${reviewItems.recordId} is not distinct from ${eventId}`;
  const isMine = since && and(gt(updatedAt, since), arrayContains(actorIds, [context.actor.id]));
  return sql`select ${MESSAGES_TABLE}::text as table_name, ${id} as record_id, ${id}::bigint as row_id, ${updatedAt} as updated_at
    from ${messageDrafts} where ${and(anyOf(locale, viewableMessageLocales(context)), inNoReview(isItem), isMine)}`;
}

async function describeRows(context: Context, resource: Resource, found: readonly Found[]): Promise<[Found, Unsent][]> {
  const ids = unique(found.map((one) => one.record_id));
  const rows = [...(await rowsOfRecords(context, resource, ids)).values()].flat();
  const drafted = await draftsOf(context.db, resource, rows);
  const last = await context.db
    .selectDistinctOn([revisions.rowId], { rowId: revisions.rowId, name: revisions.actorName })
    .from(revisions)
    .where(and(eq(revisions.tableName, resource.tableName), anyOf(revisions.recordId, ids)))
    .orderBy(revisions.rowId, desc(revisions.id));
  return found.flatMap((one): [Found, Unsent][] => {
    const row = rows.find(({ rowId }) => rowId === Number(one.row_id));
    if (!row) return [];
    const draft = drafted.get(row.rowId);
    const updatedBy = draft?.updatedBy ?? last.find(({ rowId }) => rowId === row.rowId)?.name ?? "";
    return [
      [
        one,
        { row: referenceTo(resource, withDraft(resource, row, draft)), updatedBy, updatedAt: new Date(one.updated_at) },
      ],
    ];
  });
}

async function describeMessages(context: Context, found: readonly Found[]): Promise<[Found, Unsent][]> {
  const drafted = await readMessageDrafts(
    context,
    anyOf(
      messageDrafts.id,
      found.map((one) => one.record_id),
    ),
  );
  return drafted.map(({ id, locale, key, eventId, value, updatedAt, updatedBy }) => [
    found.find((one) => one.record_id === id) as Found,
    { message: { locale, key, eventId, value }, updatedAt, updatedBy },
  ]);
}

/** The latest first. With `mine`, only what the actor has lately worked on and cannot publish alone. */
export function listUnsent(
  context: Context,
  { mine = false, ...paging }: Paging & { mine?: boolean },
): Promise<Page<Unsent>> {
  const since = mine ? new Date(context.now().getTime() - MINE_DAYS * 86_400_000) : undefined;
  const needsOthers = (resource: Resource): boolean => resource.needsApproval || !can(context, "publish", resource);
  const resources = seenResources(context).filter((resource) => !resource.source && (!mine || needsOthers(resource)));
  const parts = resources.flatMap((resource) => ofResource(context, resource, since));
  if (!mine || context.config.messages.approval) parts.push(ofMessages(context, since));
  return fetchPage(paging, async ({ limit, offset }) => {
    if (parts.length === 0) return [];
    const found = await context.db.execute<Found>(sql`${sql.join(parts, sql` union all `)}
      order by updated_at desc, table_name, row_id desc limit ${limit} offset ${offset}`);
    const described = [...groupBy(found, (one) => one.table_name)].map(([name, own]) =>
      name === MESSAGES_TABLE
        ? describeMessages(context, own)
        : describeRows(context, resourceOfTable(context.config, name), own),
    );
    const known = new Map((await Promise.all(described)).flat());
    return found.flatMap((one) => known.get(one) ?? []);
  });
}
