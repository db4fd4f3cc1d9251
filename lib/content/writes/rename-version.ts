import { viewableRows } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { requireSeenVersion, rowsOfVersion } from "./address";
import { parseVersionName, versionExists } from "./new-row";
import { trashedRows, updateRows } from "./store-rows";
import { nameNotAvailable } from "./synced-fields";
import { withRecord } from "./with-record";

export interface RenameVersionInput {
  id: number;
  version: string;
  name: string;
}

/** Renames a version in all its locales. It keeps its place in the order, so what is live stays the same. */
export function renameVersion(context: Context, resource: Resource, input: RenameVersionInput): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const versionRows = requireSeenVersion(tx, rows, input.version);
    for (const row of versionRows) requireEditRow(tx, resource, row);
    const name = parseVersionName(tx, resource, input.name ?? "", "name");
    const [{ version = tx.config.firstVersion, versionOrder }] = versionRows;
    if (name === version) return versionRows;
    const namesakes = rowsOfVersion(tx.config, rows, name);
    if (viewableRows(tx, namesakes).length > 0) throw versionExists(name, "name");
    if (namesakes.length > 0) throw nameNotAvailable(name, "name");

    // Its rows in the trash go along, or the old name would come back with this version's place.
    const trashed = (await trashedRows(tx, resource, [input.id])).filter((row) => row.versionOrder === versionOrder);
    const renamed = await updateRows(tx, resource, [...versionRows, ...trashed], { version: name }, "rename");
    return renamed.filter((row) => !row.deletedAt);
  });
}
