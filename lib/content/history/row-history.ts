import { and, desc, eq, type SQL } from "drizzle-orm";
import { requireViewLocale } from "../../model/access/locale-rights";
import { seenResource, seenValues } from "../../model/access/seen";
import { editableFields, reviveValues } from "../../model/resources/fields-of";
import type { Action } from "../../model/resources/write-action";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { revisions } from "../../schema/system-tables";
import type { Database } from "../../store/database/database";
import { fetchPage, type Page, type Paging } from "../reads/paging";
import { type FieldDiff, rowDiffs } from "./field-diffs";

export interface Revision {
  revision: number;
  action: Action;
  actorName: string;
  createdAt: Date;
  /** The version's name at the time. */
  version: string | undefined;
  /** The state that the write left. */
  values: Values;
  /** Against the revision before. The first is compared with nothing. */
  diffs: FieldDiff[];
}

export function revisionsOf(resource: Resource, row: Row): SQL | undefined {
  return and(
    eq(revisions.tableName, resource.tableName),
    eq(revisions.recordId, row.id),
    eq(revisions.rowId, row.rowId),
  );
}

/** A row's revisions, newest first. */
export async function rowHistory(
  context: Context,
  given: Resource,
  row: Row,
  paging: Paging = {},
): Promise<Page<Revision>> {
  const resource = seenResource(context, given);
  requireViewLocale(context, row.locale ?? context.config.globalLocale);
  const query = context.db.select().from(revisions).where(revisionsOf(resource, row)).orderBy(desc(revisions.id));
  return fetchPage(paging, async ({ limit, offset }) => {
    const entries = await query.limit(limit).offset(offset);
    return entries.map(({ revision, action, actorName, createdAt, state }, position) => {
      const values = seenValues(context, resource, reviveValues(resource, state));
      const earlier = entries[position + 1]?.state;
      const before = earlier ? reviveValues(resource, earlier) : { publishReady: false, withheld: false };
      // A column that was added later is in neither state, or only in the later one, and was not changed by this write.
      const known = editableFields(resource).filter(({ name }) => name in values && (!earlier || name in earlier));
      const diffs = earlier
        ? rowDiffs(resource, known, before, values)
        : rowDiffs(resource, known, { ...before, ownFields: values.ownFields }, values).filter(
            ({ after }) => String(after) !== "",
          );
      return {
        revision,
        action: action as Action,
        actorName,
        createdAt,
        version: state.version as string | undefined,
        values,
        diffs,
      };
    });
  });
}

/** The values that a row had at a revision, or `undefined` if that was never recorded. */
export async function valuesAtRevision(
  db: Database,
  resource: Resource,
  row: Row,
  revision: number,
): Promise<Values | undefined> {
  const [entry] = await db
    .select()
    .from(revisions)
    .where(and(revisionsOf(resource, row), eq(revisions.revision, revision)))
    .orderBy(desc(revisions.id))
    .limit(1);
  return entry && reviveValues(resource, entry.state);
}
