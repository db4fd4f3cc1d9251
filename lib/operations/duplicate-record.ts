import type { Context } from "../access/context";
import type { Resource } from "../resources/resource";
import type { Row, Values } from "../schema/row";
import { placement, requireVersion } from "./address";
import { copyOf, requireCreateRow } from "./new-row";
import { insertRows, only } from "./store-rows";
import { withRecord } from "./with-record";

/** Makes a new record out of one version, in all its locales. None of its rows is ready or has a window. */
export function duplicateRecord(
  context: Context,
  resource: Resource,
  input: { id: number; version?: string },
): Promise<Row[]> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const { firstVersion, globalLocale } = tx.config;
    const copies = requireVersion(tx.config, rows, input.version).map((source): Values => {
      const locale = source.locale ?? globalLocale;
      requireCreateRow(tx, resource, locale);
      return {
        ...copyOf(resource, source),
        ...placement(resource, { version: firstVersion, versionOrder: 1, locale }),
      };
    });
    const first = only(await insertRows(tx, resource, copies.slice(0, 1)));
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
