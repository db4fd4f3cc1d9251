import { type FieldDiff, rowDiffs } from "../content/history/field-diffs";
import { type Revision, rowHistory } from "../content/history/row-history";
import type { Page } from "../content/reads/paging";
import { recordRows } from "../content/reads/record-rows";
import { referenceTo, type RowReference } from "../content/reads/row-reference";
import { requireRow, type RowAddress, rowsOfVersion } from "../content/writes/address";
import { restorableFields } from "../content/writes/restore-revision";
import { canEditRow } from "../model/access/row-rights";
import { owns } from "../model/inheritance/merge";
import { inheritedValues } from "../model/inheritance/shown-row";
import { isHeld } from "../model/publishing/held";
import { namesOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import { pickValues, type Values } from "../schema/row";
import { type RelatedTitles, titlesInDiffs } from "./related-titles";

export interface HistoryLine extends Omit<Revision, "values"> {
  /** What restoring it would change in the row as it is now. */
  restoring: FieldDiff[];
}

export interface HistoryView extends Page<HistoryLine> {
  row: RowReference & { revision: number; isReady: boolean };
  mayRestore: boolean;
  titles: RelatedTitles;
}

export async function historyView(
  context: Context,
  resource: Resource,
  address: RowAddress,
  page: number,
): Promise<HistoryView> {
  const { config } = context;
  const rows = await recordRows(context, resource, address.id);
  const row = requireRow(config, rows, address);
  const fields = restorableFields(context, resource, row, rowsOfVersion(config, rows, row.version));
  const inherited = inheritedValues(config, resource, row, rows, context.now().getTime());
  const restored = (past: Values): string[] => ["ownFields", ...namesOf(fields).filter((name) => owns(past, name))];
  const history = await rowHistory(context, resource, row, { page, limit: 20 });
  const items = history.items.map(({ values, ...revision }) => ({
    ...revision,
    restoring: rowDiffs(resource, fields, row, {
      ...row,
      ownFields: null,
      ...(values.ownFields ? inherited : {}),
      ...pickValues(values, restored(values)),
    }),
  }));
  return {
    ...history,
    items,
    row: { ...referenceTo(resource, row), revision: row.revision, isReady: row.publishReady !== false && !isHeld(row) },
    mayRestore: canEditRow(context, resource, row),
    titles: await titlesInDiffs(
      context,
      resource,
      items.flatMap(({ diffs, restoring }) => [...diffs, ...restoring]),
      row.locale,
    ),
  };
}
