import { type Context, requireRight } from "../access/context";
import type { Resource } from "../resources/resource";
import type { Row, Values } from "../schema/row";
import { copyPairs } from "../translation/pairs";
import { placement, requireVersion } from "./address";
import { copyOf, requireCreateRow } from "./new-row";
import { insertRows, only } from "./store-rows";
import { freeUniqueValues } from "./unique-fields";
import { withRecord } from "./with-record";

/** Makes a new record out of one version, in all its locales. None of its rows is ready or has a window. */
export function duplicateRecord(
  context: Context,
  resource: Resource,
  input: { id: number; version?: string },
): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    requireRight(tx, "create", resource);
    const { firstVersion, globalLocale } = tx.config;
    const sources = requireVersion(tx.config, rows, input.version);
    const freeValues = await freeUniqueValues(tx, resource, sources);
    const copies = sources.map((source): Values => {
      const locale = source.locale ?? globalLocale;
      requireCreateRow(tx, resource, locale);
      return {
        ...copyOf(resource, source),
        ...freeValues(source),
        ...placement(resource, { version: firstVersion, versionOrder: 1, locale }),
      };
    });
    const first = only(await insertRows(tx, resource, copies.slice(0, 1)));
    await copyPairs(tx, resource, input.id, first.id);
    return [
      first,
      ...(await insertRows(
        tx,
        resource,
        copies.slice(1).map((copy) => ({ ...copy, id: first.id })),
      )),
    ];
  });
}
