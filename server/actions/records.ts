"use server";
import type { ActionResult } from "@/lib/admin/action-result";
import { type RelatedTitles, relatedTitles } from "@/lib/admin/related-titles";
import { resourceOfTable } from "@/lib/config/find-resource";
import { listHeadlines } from "@/lib/content/headlines";
import { recordRows } from "@/lib/content/record-rows";
import { resolveLocale } from "@/lib/localization/locales";
import { requireRow, type RowAddress } from "@/lib/operations/address";
import { createRecord } from "@/lib/operations/create-record";
import { localizeRow } from "@/lib/operations/create-row";
import { deleteRecord, deleteRow } from "@/lib/operations/trash";
import { updateRow } from "@/lib/operations/update-row";
import type { Row, Values } from "@/lib/schema/row";
import { resourceNamed, runAction, runAndRefresh } from "../run-action";

export async function createRecordAction(
  resource: string,
  input: { locale: string; values: Values },
): Promise<ActionResult<Row>> {
  return runAction((context) => createRecord(context, resourceNamed(resource), input));
}

export async function updateRowAction(
  resource: string,
  input: RowAddress & { revision: number; values: Values; publishAllLocales?: boolean },
): Promise<ActionResult<Row>> {
  return runAndRefresh((context) => updateRow(context, resourceNamed(resource), input));
}

export async function localizeRowAction(resource: string, address: RowAddress): Promise<ActionResult<Row>> {
  return runAndRefresh((context) => localizeRow(context, resourceNamed(resource), address));
}

export async function deleteRowAction(
  resource: string,
  input: RowAddress & { revision: number },
): Promise<ActionResult<Row[]>> {
  return runAndRefresh((context) => deleteRow(context, resourceNamed(resource), input));
}

export async function deleteRecordAction(resource: string, id: number): Promise<ActionResult<Row[]>> {
  return runAction((context) => deleteRecord(context, resourceNamed(resource), { id }));
}

/** The row as it is now, for a form whose save has met a conflict. */
export async function currentRowAction(
  name: string,
  address: RowAddress,
): Promise<ActionResult<{ row: Row; titles: RelatedTitles }>> {
  return runAction(async (context) => {
    const resource = resourceNamed(name);
    const row = requireRow(context.config, await recordRows(context, resource, address.id), address);
    return { row, titles: await relatedTitles(context, resource, [row], resolveLocale(context.config, row.locale)) };
  });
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
