import { and, eq, or } from "drizzle-orm";
import { referenceTo, type RowReference } from "../../content/reads/row-reference";
import { inViewableLocale, seenResources } from "../../model/access/seen";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { drafts } from "../../schema/system-tables";
import { systemColumns } from "../../schema/table-info";
import { holdsKey, ownValue, valueIn } from "./held-keys";
import { fieldsHoldingMedia } from "./media-fields";

export interface MediaUse extends RowReference {
  field: string;
  place: "row" | "draft" | "trash";
}

const MAX_USES = 100;

async function usesIn(context: Context, resource: Resource, key: string): Promise<MediaUse[]> {
  const { table, tableName } = resource;
  const { id, rowId } = systemColumns(table);
  const uses: MediaUse[] = [];
  for (const field of fieldsHoldingMedia(resource)) {
    const [inRow, inDraft] = [holdsKey(ownValue(resource, field), key), holdsKey(valueIn(drafts.values, field), key)];
    const found = await context.db
      .select({ row: table, inRow, inDraft })
      .from(table)
      .leftJoin(drafts, and(eq(drafts.tableName, tableName), eq(drafts.rowId, rowId)))
      .where(and(or(inRow, inDraft), inViewableLocale(context, resource)))
      .orderBy(id, rowId)
      .limit(MAX_USES + 1);
    for (const each of found) {
      const row = each.row as Row;
      const place = row.deletedAt ? "trash" : each.inRow ? "row" : "draft";
      uses.push({ ...referenceTo(resource, row), field: field.name, place });
    }
  }
  return uses;
}

/** The rows and drafts that hold an upload and do not only inherit it, in the resources, fields and locales that the actor may see. */
export async function seenUses(context: Context, key: string): Promise<{ uses: MediaUse[]; hasMoreUses: boolean }> {
  const uses: MediaUse[] = [];
  for (const resource of seenResources(context).filter(({ source }) => !source))
    uses.push(...(await usesIn(context, resource, key)));
  return { uses: uses.slice(0, MAX_USES), hasMoreUses: uses.length > MAX_USES };
}
