import { getTableColumns } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Resource } from "../../model/types";
import { EVENT_WINDOW, pickValues, type PublishingState, type Values, WINDOW } from "../../schema/row";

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

const stateFields = ({ slugField }: Resource): string[] => (slugField ? [...FIELDS, slugField] : FIELDS);

export const stateColumns = (resource: Resource): Record<string, PgColumn> =>
  pickValues(getTableColumns(resource.table), stateFields(resource)) as Record<string, PgColumn>;

/** A row in the trash counts as none. */
export const stateOf = (resource: Resource, row: Values | undefined): Values | undefined =>
  row && !row.deletedAt ? pickValues(row, stateFields(resource)) : undefined;

export function stateFromJson(stored: Values): RowState {
  const edges = WINDOW.map((edge) => [edge, typeof stored[edge] === "string" ? new Date(stored[edge]) : null]);
  return { ...stored, ...Object.fromEntries(edges) };
}
