// An upload is out of a user's library if something uses it, and nothing that they may see does.
import { and, eq, is, type SQL, sql } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { can } from "../../model/access/context";
import { viewableLocales } from "../../model/access/locale-rights";
import { inViewableLocale, seenResource } from "../../model/access/seen";
import type { Field } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import { media } from "../../schema/media-tables";
import { drafts } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";
import { keysIn, ownKeys, valueIn } from "./held-keys";
import { fieldsHoldingMedia } from "./media-fields";

/** A field, in all rows or in some. */
interface Place {
  resource: Resource;
  field: Field;
  rows?: SQL;
}

type Places = Record<"seen" | "unseen", Place[]>;

function placesOf(context: Context): Places {
  const [seen, unseen]: [Place[], Place[]] = [[], []];
  for (const resource of context.config.resources.filter(({ source }) => !source)) {
    const shown = can(context, "read", resource) ? seenResource(context, resource).fields : [];
    const rows = inViewableLocale(context, resource);
    for (const field of fieldsHoldingMedia(resource)) {
      const isShown = shown.some(({ name }) => name === field.name);
      if (isShown) seen.push({ resource, field, rows });
      if (!isShown || rows) unseen.push({ resource, field, rows: isShown ? sql`not ${rows}` : undefined });
    }
  }
  return { seen, unseen };
}

/** A query for the keys there: in rows, the trash and drafts. */
function keysAt(places: readonly Place[]): SQL {
  const queries = places.flatMap(({ resource, field, rows }) => {
    const { table, tableName } = resource;
    const isOfRow = and(eq(drafts.tableName, tableName), eq(drafts.rowId, systemColumns(table).rowId), rows);
    return [
      ownKeys(resource, field, rows),
      sql`select ${keysIn(field, valueIn(drafts.values, field))} from ${drafts} join ${table} on ${isOfRow}`,
    ];
  });
  return sql.join([sql`select null::text as key where false`, ...queries], sql` union all `);
}

/** Reads each table once or twice, however many uploads there are. */
async function findUnseen({ db }: Context, { seen, unseen }: Places, among?: readonly number[]): Promise<number[]> {
  const heldIn = async (places: readonly Place[], ids: readonly number[] | undefined): Promise<number[]> => {
    const found = await db.execute<{ id: number }>(sql`
      with held as materialized (select distinct key from (${keysAt(places)}) keys)
      select ${media.id} as id from ${media} join held on held.key = ${media.key}
      where ${ids ? anyOf(media.id, ids) : sql`true`}`);
    return found.map(({ id }) => id);
  };
  const doubtful = await heldIn(unseen, among);
  if (doubtful.length === 0) return [];
  const shown = new Set(await heldIn(seen, doubtful));
  return doubtful.filter((id) => !shown.has(id));
}

/** The cache does not hear of drafts, so their state is part of its key. `xmin` moves with every write to one. */
async function stateOfDrafts({ db }: Context): Promise<string> {
  const [state] = await db.execute(sql`select count(*), sum(hashtextextended(id || ' ' || xmin, 0)) from ${drafts}`);
  return JSON.stringify(state);
}

/**
 * The ids of the uploads that are kept from the actor: all of them, or those among some. It costs nothing for someone
 * who sees everything. For others, a server keeps the answer until content is written.
 */
export async function unseenUploads(context: Context, among?: readonly number[]): Promise<number[]> {
  const places = placesOf(context);
  if (places.unseen.length === 0 || among?.length === 0) return [];
  if (!context.cache || is(context.db, PgTransaction)) return findUnseen(context, places, among);
  const { value } = await context.cache.get(context, {
    key: `unseen uploads ${context.actor.role} ${viewableLocales(context)} ${await stateOfDrafts(context)}`,
    compute({ reads }) {
      for (const { resource } of [...places.seen, ...places.unseen]) reads.add(resource.tableName);
      return findUnseen(context, places);
    },
    sizeOf: (ids) => ids.length * 8,
  });
  return among ? among.filter((id) => value.includes(id)) : value;
}

/** For a query on the library. */
export const isNoneOf = (ids: readonly number[]): SQL | undefined =>
  ids.length > 0 ? sql`${media.id} not in (select unnest(${sql.param(ids)}::integer[]))` : undefined;
