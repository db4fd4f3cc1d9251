import { and, eq, getTableName } from "drizzle-orm";
import { AlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import type { Asker } from "../../model/access/context";
import { seenValues } from "../../model/access/seen";
import { applyItemChanges, itemChangesOf } from "../../model/inheritance/item-changes";
import { owns } from "../../model/inheritance/merge";
import { itemLists, ownedAfter } from "../../model/inheritance/ownership";
import { findField, namesOf, reviveValues } from "../../model/resources/fields-of";
import type { Action } from "../../model/resources/write-action";
import type { Context, Resource } from "../../model/types";
import { type Row, sameValue, type Values } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import type { Database } from "../../store/database/database";
import { recordRevisions } from "../history/record-revisions";
import { referenceTo } from "../reads/row-reference";

export type Draft = typeof drafts.$inferSelect;

export function reviveDraft(resource: Resource, draft: Draft): Draft {
  return { ...draft, values: reviveValues(resource, draft.values), base: reviveValues(resource, draft.base) };
}

export async function draftOf(db: Database, resource: Resource, row: Row): Promise<Draft | undefined> {
  const [draft] = await db
    .select()
    .from(drafts)
    .where(and(eq(drafts.tableName, resource.tableName), eq(drafts.rowId, row.rowId)));
  return draft && draftOn(resource, row, draft);
}

/**
 * A stored draft, carried over to its row as that is now. What a partial row inherits moves under the draft, which is
 * no conflict: its changes to a list are laid over the list of today, and its changes of ownership over today's.
 */
export function draftOn(resource: Resource, row: Row, stored: Draft): Draft {
  const draft = reviveDraft(resource, stored);
  const [values, base] = [{ ...draft.values }, { ...draft.base }];
  for (const field of row.ownFields ? resource.fields.filter(({ name }) => name in values) : []) {
    const { name } = field;
    const hasMoved = !owns(row, name) || (row.ownItems?.[name] && row.revision === draft.baseRevision);
    if (!hasMoved || sameValue(base[name], row[name])) continue;
    if (itemLists(resource).includes(field))
      values[name] = applyItemChanges(row[name], itemChangesOf(field, base[name], values[name]));
    base[name] = row[name];
  }
  if (values.ownFields && base.ownFields && row.ownFields) {
    const isKept = (name: string): boolean =>
      owns(values, name) === owns(base, name) ? owns(row, name) : owns(values, name);
    Object.assign(values, { ownFields: namesOf(resource.fields).filter(isKept) });
    base.ownFields = row.ownFields;
  }
  return { ...draft, values, base };
}

/** What publishing writes. For a field that it gives back, a draft holds the inherited value only to show it. */
export function draftedChanges(resource: Resource, { values }: Draft): Values {
  const isGivenBack = (name: string): boolean => Boolean(findField(resource, name)) && !owns(values, name);
  return Object.fromEntries(Object.entries(values).filter(([name]) => !isGivenBack(name)));
}

/** The row as it would be with its draft published. */
export function withDraft(resource: Resource, row: Row, draft: Pick<Draft, "values"> | undefined): Row {
  if (!draft) return row;
  const ownFields = ownedAfter(resource, row, draft.values);
  return { ...row, ...draft.values, ...(ownFields && { ownFields }) };
}

/** The fields that the draft changes and that have been given yet another value in the row since. */
export function conflictingFields({ values, base }: Draft, row: Row): string[] {
  return Object.keys(values).filter(
    (field) => !sameValue(row[field], base[field]) && !sameValue(row[field], values[field]),
  );
}

/** A draft as the caller saw it. */
export interface SeenDraft {
  id: number;
  revision?: number;
}

/** `null` says that the caller saw none; `undefined` takes whatever is there. */
export function checkSeenDraft(draft: Draft | undefined, seen: SeenDraft | null | undefined): void {
  if (seen === undefined) return;
  if (draft?.id === seen?.id && (seen?.revision === undefined || seen.revision === draft?.revision)) return;
  const message = draft
    ? say("{updatedBy} has saved this draft since you saw it.", { updatedBy: draft.updatedBy })
    : say("This draft has been published or discarded since you saw it.");
  throw new AlmanacError("conflict", message, [{ field: "revision", message }]);
}

/** For the activity log, which names the row and keeps none of the draft's text. */
export function logDrafts(
  tx: Context,
  action: Action,
  entries: readonly { draft: Draft; resource: Resource; row: Row }[],
): Promise<void> {
  const written = entries.map(({ draft: { id, revision }, resource, row }) => ({
    id,
    revision,
    locale: row.locale,
    row: referenceTo(resource, row),
  }));
  return recordRevisions(tx, getTableName(drafts), action, written);
}

/** Without the fields that the actor may not read. */
export function readableDraft(asker: Asker, resource: Resource, draft: Draft): Draft {
  return { ...draft, values: seenValues(asker, resource, draft.values), base: seenValues(asker, resource, draft.base) };
}
