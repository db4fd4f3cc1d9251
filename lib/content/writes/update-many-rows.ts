import { requireEditRow } from "../../model/access/row-rights";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { storedRows } from "../reads/record-rows";
import { naming, referenceTo } from "../reads/row-reference";
import { checkRevision, requireSeenRow, type RowAddress } from "./address";
import { updateRow } from "./update-row";
import { withAllContent } from "./with-record";

export type RowChange = RowAddress & { values: Values; revision?: number };

/** Changes several rows, all or none. An issue's `index` says which change it is about. */
export function updateManyRows(context: Context, resource: Resource, changes: readonly RowChange[]): Promise<Row[]> {
  return withAllContent(context, async (tx) => {
    // Revisions are checked before any write, since a synced field moves the revisions of a row's siblings.
    const checked = [];
    for (const [index, change] of changes.entries()) {
      const row = requireSeenRow(tx, await storedRows(tx, resource, change.id), change);
      requireEditRow(tx, resource, row);
      const reference = referenceTo(resource, row);
      await naming(reference, index, () => checkRevision(row, change.revision));
      checked.push({ reference, values: change.values });
    }
    const written: Row[] = [];
    for (const [index, { reference, values }] of checked.entries()) {
      written.push(await naming(reference, index, () => updateRow(tx, resource, { ...reference, values })));
    }
    return written;
  });
}
