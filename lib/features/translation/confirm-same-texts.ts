import { recordRows } from "../../content/reads/record-rows";
import { pairsOfRecord, textsOf } from "../../content/translation/pairs";
import { fieldStanding } from "../../content/translation/states";
import { owns } from "../../model/inheritance/merge";
import type { Context } from "../../model/types";
import { systemColumns } from "../../schema/table-info";
import { confirmTranslation } from "./confirm-translation";

/** Confirms each ready translation that reads as its source, as names often do. Otherwise it counts as an untouched copy. */
export async function confirmSameTexts(context: Context): Promise<void> {
  for (const resource of context.config.resources) {
    const { id: column } = systemColumns(resource.table);
    for (const record of await context.db.selectDistinct({ id: column }).from(resource.table)) {
      const id = Number(record.id);
      const [rows, pairs] = [await recordRows(context, resource, id), await pairsOfRecord(context.db, resource, id)];
      for (const row of rows.filter(({ publishReady, withheld }) => publishReady && !withheld)) {
        const copies = textsOf(resource, row).filter(
          ({ name }) => owns(row, name) && fieldStanding(row, name, rows, pairs, context.config).state === "copy",
        );
        for (const { name } of copies)
          await confirmTranslation(context, resource, { id, locale: row.locale, field: name });
      }
    }
  }
}
