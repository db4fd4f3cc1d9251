import { getTableName } from "drizzle-orm";
import type { Draft } from "../../content/drafts/draft";
import type { IfTrait, RowOf } from "../../content/reads/reader";
import { recordRows } from "../../content/reads/record-rows";
import { createRecord } from "../../content/writes/create-record";
import { createRow, localizeRow } from "../../content/writes/create-row";
import { createVersion, type CreateVersionInput } from "../../content/writes/create-version";
import { type DuplicateInput, duplicateRecord } from "../../content/writes/duplicate-record";
import { renameVersion, type RenameVersionInput } from "../../content/writes/rename-version";
import { restoreRevision } from "../../content/writes/restore-revision";
import { deleteRecord, deleteRow, deleteVersion, type DeleteVersionInput } from "../../content/writes/trash";
import { updateRow } from "../../content/writes/update-row";
import { resourceOfTable } from "../../model/config/find-resource";
import type { Context } from "../../model/types";
import type { Written } from "../../schema/media/value";
import type { ContentTable, FieldOf } from "../../schema/table-info";
import { saveDraft } from "../drafts/save-draft";

type PublishingField = "publishReady" | "scheduledStartAt" | "scheduledEndAt" | "eventId" | "withheld" | "ownFields";

type StoredValuesOf<Table extends ContentTable> = Pick<
  Table["$inferInsert"],
  (FieldOf<Table> | PublishingField) & keyof Table["$inferInsert"]
>;

export type ValuesOf<Table extends ContentTable> = {
  [Name in keyof StoredValuesOf<Table>]: Written<StoredValuesOf<Table>[Name]>;
};

type PlaceIn<Table extends ContentTable> = IfTrait<Table, "version", { version?: string }> &
  IfTrait<Table, "locale", { locale?: string }>;

type AddressIn<Table extends ContentTable> = { id: number } & PlaceIn<Table>;

/** One field inside a list, such as `blocks.k3x9.heading`. */
type ByPath = Partial<Record<`${string}.${string}.${string}`, unknown>>;

export interface Writer<Table extends ContentTable, Row = RowOf<Table>, Changes = Partial<ValuesOf<Table>> & ByPath> {
  /** Every row of a record outside the trash. */
  rows(id: number): Promise<Row[]>;
  create(input: PlaceIn<Table> & { values: ValuesOf<Table> }): Promise<Row>;
  createRow(input: AddressIn<Table> & { values?: Changes; inherit?: boolean }): Promise<Row>;
  localize(input: AddressIn<Table> & { locale: string; values?: Changes; inherit?: boolean }): Promise<Row>;
  createVersion(input: CreateVersionInput): Promise<Row[]>;
  update(
    input: AddressIn<Table> & {
      values: Changes | ((row: Row) => Changes);
      revision?: number;
      publishAllLocales?: boolean;
    },
  ): Promise<Row>;
  /** Keeps edits aside. `publishDrafts` takes the draft that this returns. */
  saveDraft(
    input: AddressIn<Table> & { values: Changes; revision?: number },
  ): Promise<{ row: Row; draft: Draft | undefined }>;
  restoreRevision(input: AddressIn<Table> & { to: number; revision?: number }): Promise<Row>;
  duplicate(input: DuplicateInput): Promise<Row[]>;
  renameVersion(input: RenameVersionInput): Promise<Row[]>;
  deleteRow(input: AddressIn<Table> & { revision?: number }): Promise<Row[]>;
  deleteVersion(input: DeleteVersionInput): Promise<Row[]>;
  deleteRecord(input: { id: number }): Promise<Row[]>;
}

/** The write operations on one table, typed. Each checks the rights of the context's actor. */
export function writer<Table extends ContentTable>(context: Context, table: Table): Writer<Table> {
  const resource = resourceOfTable(context.config, getTableName(table));
  const untyped = {
    rows: recordRows.bind(null, context, resource),
    create: createRecord.bind(null, context, resource),
    createRow: createRow.bind(null, context, resource),
    localize: localizeRow.bind(null, context, resource),
    createVersion: createVersion.bind(null, context, resource),
    update: updateRow.bind(null, context, resource),
    saveDraft: saveDraft.bind(null, context, resource),
    restoreRevision: restoreRevision.bind(null, context, resource),
    duplicate: duplicateRecord.bind(null, context, resource),
    renameVersion: renameVersion.bind(null, context, resource),
    deleteRow: deleteRow.bind(null, context, resource),
    deleteVersion: deleteVersion.bind(null, context, resource),
    deleteRecord: deleteRecord.bind(null, context, resource),
  };
  return untyped as unknown as Writer<Table>;
}
