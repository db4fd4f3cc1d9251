import type { Context } from "../access/context";
import { canEditLocale } from "../access/locale-rights";
import { groupBy } from "../collections/group-by";
import { usualRow } from "../publishing/usual-row";
import type { Resource } from "../resources/resource";
import type { Row, Values } from "../schema/row";
import { rowsOfVersion } from "./address";
import { copyOf } from "./new-row";
import { syncedValues } from "./synced-fields";

export interface Copy {
  locale: string;
  source: Row;
  values: Values;
}

/**
 * The rows that a version lacks, in the record's locales that the actor may edit. Each is a copy of its locale's usual
 * row, so a campaign starts from the translation and the price of each market.
 */
export function versionCopies(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  version: string,
  start?: Date | null,
): Copy[] {
  const { globalLocale } = tx.config;
  const at = Math.max(tx.now().getTime(), start?.getTime() ?? -Infinity);
  const members = rowsOfVersion(tx.config, rows, version);
  const sources = [...groupBy(rows, ({ locale }) => locale).values()]
    .filter((inLocale) => !inLocale.some((row) => members.includes(row)))
    .flatMap((inLocale) => usualRow(inLocale, at) ?? []);
  const synced = syncedValues(
    resource,
    members[0] ?? sources.find(({ locale }) => locale === globalLocale) ?? sources[0] ?? {},
  );
  return sources
    .filter(({ locale }) => canEditLocale(tx, locale))
    .map((source) => ({
      locale: source.locale ?? globalLocale,
      source,
      values: { ...copyOf(resource, source), ...synced },
    }));
}
