import type { Context } from "../access/context";
import { invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import type { Resource } from "../resources/resource";
import type { Row } from "../schema/row";
import { requireRow, requireVersion, rowsOfVersion } from "./address";
import { addRows, copyOf, parseVersionName, requireCreateRow, versionExists } from "./new-row";
import { withRecord } from "./with-record";

export interface CreateVersionInput {
  id: number;
  name: string;
  /** The version to copy. The default is the first version's name. */
  from?: string;
  /** Which of its locales to copy. The default is all of them. */
  locales?: readonly string[];
}

/** Copies a version under a new name. The copies are not ready and have no window. */
export function createVersion(context: Context, resource: Resource, input: CreateVersionInput): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const { config } = tx;
    const sources = input.locales
      ? [...new Set(input.locales.map((locale) => requireRow(config, rows, { version: input.from, locale })))]
      : requireVersion(config, rows, input.from);
    const copies = sources.map((source) => ({
      locale: source.locale ?? config.globalLocale,
      values: copyOf(resource, source),
    }));
    for (const { locale } of copies) requireCreateRow(tx, resource, locale);
    if (copies.length === 0) throw invalidField("locales", say("Choose at least one locale."));
    const name = parseVersionName(tx, resource, input.name ?? "", "name");
    if (rowsOfVersion(config, rows, name).length > 0) throw versionExists(name, "name");
    return addRows(tx, resource, [{ id: input.id, rows, version: name, copies }]);
  });
}
