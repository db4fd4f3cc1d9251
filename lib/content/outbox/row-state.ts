import { getTableColumns } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { owns } from "../../model/inheritance/merge";
import { changedFields } from "../../model/inheritance/ownership";
import { namesOf } from "../../model/resources/fields-of";
import type { Resource } from "../../model/types";
import { EVENT_WINDOW, pickValues, type PublishingState, type Values, WINDOW } from "../../schema/row";
import { hasPartialRows } from "../../schema/table-info";

/** As much of a row as decides where it is live, and at which path. */
export type RowState = PublishingState & Values & { id: number; rowId: number };

const FIELDS = [
  "id",
  "rowId",
  "publishReady",
  ...EVENT_WINDOW,
  "eventId",
  "version",
  "versionOrder",
  "locale",
  "withheld",
  "ownFields",
];

const stateFields = ({ slugField, parentField }: Resource): string[] => [
  ...FIELDS,
  ...[slugField, parentField].flatMap((name) => name ?? []),
];

export const stateColumns = (resource: Resource): Record<string, PgColumn> =>
  pickValues(getTableColumns(resource.table), stateFields(resource)) as Record<string, PgColumn>;

/** A row in the trash counts as none. */
export const stateOf = (resource: Resource, row: Values | undefined): Values | undefined =>
  row && !row.deletedAt ? pickValues(row, stateFields(resource)) : undefined;

/** In a state before a write: the fields that the write changed, took on or gave back. No field has this name. */
export const CHANGED = "changed fields";

/** A row as it was, with what a market that inherits from it needs to know of the write. */
export function stateBefore(resource: Resource, before: Values | undefined, after: Values): Values | undefined {
  const state = stateOf(resource, before);
  if (!before || !state || !hasPartialRows(resource.table)) return state;
  const moved = namesOf(resource.fields).filter((name) => owns(before, name) !== owns(after, name));
  return { ...state, [CHANGED]: [...changedFields(resource, before, after), ...moved] };
}

export function stateFromJson(stored: Values): RowState {
  const edges = WINDOW.map((edge) => [edge, typeof stored[edge] === "string" ? new Date(stored[edge]) : null]);
  return { ...stored, ...Object.fromEntries(edges) };
}
