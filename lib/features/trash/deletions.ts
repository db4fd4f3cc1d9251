import { and, desc, eq, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { fetchPage, type Page, type Paging } from "../../content/reads/paging";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { trashedRows } from "../../content/writes/store-rows";
import { viewableRows } from "../../model/access/locale-rights";
import { inViewableLocale, seenResources, seenRows } from "../../model/access/seen";
import { flag, reference, text } from "../../model/contracts/schemas";
import { isHeld } from "../../model/publishing/held";
import { titleOf } from "../../model/resources/fields-of";
import { idSchema, instantSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { revisions } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { anyOf } from "../../store/database/any-of";

/** Names the rows of one record that went to the trash together. */
export interface DeletionAddress {
  id: number;
  deletedAt: Date | string;
}

export const deletionSchema = reference.omit({ version: true, locale: true }).extend({
  deletedAt: z.date(),
  deletedBy: text.optional(),
  extent: z
    .enum(["record", "version", "rows"])
    .describe("What is missing for it: `rows` are some locales of a version."),
  versions: z.array(text),
  locales: z.array(text),
  wasReady: flag.describe("Restoring it as it was may put something before visitors."),
});
export type Deletion = z.output<typeof deletionSchema>;

type Key = { resource: Resource; id: number; deletedAt: Date };

async function latestKeys(context: Context, resource: Resource, limit: number): Promise<Key[]> {
  const { id, deletedAt } = systemColumns(resource.table);
  const keys = await context.db
    .selectDistinct({ id, deletedAt })
    .from(resource.table)
    .where(and(isNotNull(deletedAt), inViewableLocale(context, resource)))
    .orderBy(desc(deletedAt), id)
    .limit(limit);
  return keys.map((key) => ({ resource, id: key.id as number, deletedAt: key.deletedAt as Date }));
}

async function describe(context: Context, resource: Resource, keys: readonly Key[]): Promise<Deletion[]> {
  const ids = keys.map(({ id }) => id);
  const [trashed, remaining, entries] = await Promise.all([
    trashedRows(context, resource, ids),
    rowsOfRecords(context, resource, ids),
    context.db
      .select({ id: revisions.recordId, at: revisions.createdAt, name: revisions.actorName })
      .from(revisions)
      .where(
        and(
          eq(revisions.tableName, resource.tableName),
          anyOf(revisions.recordId, ids),
          eq(revisions.action, "delete"),
        ),
      ),
  ]);
  return keys.map(({ id, deletedAt }) => {
    const rows = seenRows(context, resource, trashed)
      .filter((row) => row.id === id && row.deletedAt?.getTime() === deletedAt.getTime())
      .sort((a, b) => a.rowId - b.rowId);
    const left = viewableRows(context, remaining.get(id) ?? []);
    const versionRemains = left.some(({ version }) => version === rows[0]?.version);
    return {
      resource: resource.name,
      id,
      deletedAt,
      deletedBy: entries.find((entry) => entry.id === id && entry.at.getTime() === deletedAt.getTime())?.name,
      title: titleOf(resource, rows[0]),
      extent: left.length === 0 ? "record" : versionRemains ? "rows" : "version",
      versions: unique(rows.flatMap(({ version }) => version ?? [])),
      locales: unique(rows.flatMap(({ locale }) => locale ?? [])),
      wasReady: rows.some((row) => row.publishReady !== false && !isHeld(row)),
    };
  });
}

const latestFirst = (a: { deletedAt: Date }, b: { deletedAt: Date }): number =>
  b.deletedAt.getTime() - a.deletedAt.getTime();

/** What is in the trash, across resources, the latest first. */
export async function listTrash(context: Context, paging: Paging = {}): Promise<Page<Deletion>> {
  const resources = seenResources(context).filter(({ source }) => !source);
  return fetchPage(paging, async ({ limit, offset }) => {
    const all = await Promise.all(resources.map((resource) => latestKeys(context, resource, offset + limit)));
    const keys = all
      .flat()
      .sort(latestFirst)
      .slice(offset, offset + limit);
    const described = resources.map((resource) =>
      describe(
        context,
        resource,
        keys.filter((key) => key.resource === resource),
      ),
    );
    return (await Promise.all(described)).flat().sort(latestFirst);
  });
}

export const deletionAddress = z.object({ id: idSchema, deletedAt: instantSchema.describe("As the list gives it.") });

export async function rowsOfDeletion(tx: Context, resource: Resource, address: DeletionAddress): Promise<Row[]> {
  const { id, deletedAt } = parseInput(deletionAddress, address);
  const rows = (await trashedRows(tx, resource, [id])).filter(
    (row) => row.deletedAt?.getTime() === deletedAt.getTime(),
  );
  if (viewableRows(tx, rows).length > 0) return rows.sort((a, b) => a.rowId - b.rowId);
  throw new AlmanacError("not-found", say("This is not in the trash. It may have been restored or purged."));
}
