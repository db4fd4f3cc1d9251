"use server";
import { seenValues } from "@/lib/access/seen";
import type { ActionResult } from "@/lib/admin/action-result";
import { type FieldView, fieldView } from "@/lib/admin/field-view";
import { type CurrentRow, currentRow, type SavedRow, saveRow, type SaveRowInput } from "@/lib/admin/save-row";
import { resourceOfTable } from "@/lib/config/find-resource";
import { listHeadlines } from "@/lib/content/headlines";
import type { FieldSubject } from "@/lib/messages/sightings";
import type { RowAddress } from "@/lib/operations/address";
import { createRecord } from "@/lib/operations/create-record";
import { type CreateRowInput, localizeRow } from "@/lib/operations/create-row";
import { type DuplicateInput, duplicateRecord } from "@/lib/operations/duplicate-record";
import { takeOffline } from "@/lib/operations/take-offline";
import { deleteRecord, deleteRow } from "@/lib/operations/trash";
import { type RowChange, updateManyRows } from "@/lib/operations/update-many-rows";
import type { Row, Values } from "@/lib/schema/row";
import { nothing, resourceNamed, runAction, runAndRefresh } from "../run-action";

export async function createRecordAction(
  name: string,
  input: { locale: string; values: Values },
): Promise<ActionResult<Row>> {
  return runAction(async (context) => {
    const resource = resourceNamed(name);
    return seenValues(context, resource, await createRecord(context, resource, input));
  });
}

export async function saveRowAction(resource: string, input: SaveRowInput): Promise<ActionResult<SavedRow>> {
  return runAndRefresh((context) => saveRow(context, resourceNamed(resource), input));
}

export async function fieldViewAction(subject: FieldSubject): Promise<ActionResult<FieldView>> {
  return runAction((context) => fieldView(context, resourceNamed(subject.resource), subject));
}

export async function updateManyRowsAction(resource: string, changes: RowChange[]): Promise<ActionResult<number>> {
  return runAndRefresh(async (context) => (await updateManyRows(context, resourceNamed(resource), changes)).length);
}

export async function duplicateRecordAction(
  resource: string,
  input: DuplicateInput,
): Promise<ActionResult<number | undefined>> {
  return runAction(async (context) => (await duplicateRecord(context, resourceNamed(resource), input))[0]?.id);
}

export async function localizeRowAction(resource: string, address: CreateRowInput): Promise<ActionResult<void>> {
  return runAndRefresh((context) => localizeRow(context, resourceNamed(resource), address).then(nothing));
}

export async function deleteRowAction(
  resource: string,
  input: RowAddress & { revision: number },
): Promise<ActionResult<void>> {
  return runAndRefresh((context) => deleteRow(context, resourceNamed(resource), input).then(nothing));
}

export async function deleteRecordAction(resource: string, id: number): Promise<ActionResult<void>> {
  return runAction((context) => deleteRecord(context, resourceNamed(resource), { id }).then(nothing));
}

export async function currentRowAction(
  resource: string,
  address: RowAddress,
  withDraft: boolean,
): Promise<ActionResult<CurrentRow>> {
  return runAction((context) => currentRow(context, resourceNamed(resource), address, withDraft));
}

export async function takeOfflineAction(resource: string, ids: number[]): Promise<ActionResult<number>> {
  return runAndRefresh((context) => takeOffline(context, resourceNamed(resource), { ids }));
}

/** The choices for a relation field. */
export async function searchRecordsAction(
  table: string,
  { search, locale }: { search: string; locale: string },
): Promise<ActionResult<{ id: number; title: string }[]>> {
  return runAction(async (context) => {
    const resource = resourceOfTable(context.config, table);
    const { titleField } = resource;
    const { items } = await listHeadlines(context, resource, { search, locale, orderBy: titleField, limit: 20 });
    return items.map((row) => ({ id: row.id, title: String(row[titleField] ?? "") }));
  });
}
