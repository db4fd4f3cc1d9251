import { groupBy } from "../../base/collections/group-by";
import { canEditLocale, viewableRows } from "../../model/access/locale-rights";
import { usualRow } from "../../model/publishing/usual-row";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { rowsOfVersion } from "./address";
import { copyOf } from "./new-row";
import { mayJoin, nameNotAvailable, syncedValues } from "./synced-fields";

export interface Copy {
  locale: string;
  source: Row;
  values: Values;
}

/** For each locale that the actor sees and the version lacks, its usual row; and the synced values that copies get. */
function sourcesFor(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  version: string,
  start?: Date | null,
): { sources: Row[]; synced: Values; isOpen: boolean } {
  const at = Math.max(tx.now().getTime(), start?.getTime() ?? -Infinity);
  const members = rowsOfVersion(tx.config, rows, version);
  const sources = [...groupBy(viewableRows(tx, rows), ({ locale }) => locale).values()]
    .filter((inLocale) => !inLocale.some((row) => members.includes(row)))
    .flatMap((inLocale) => usualRow(inLocale, at) ?? []);
  const global = sources.find(({ locale }) => locale === tx.config.globalLocale);
  const synced = syncedValues(resource, viewableRows(tx, members)[0] ?? global ?? sources[0] ?? {});
  return { sources, synced, isOpen: mayJoin(tx, resource, members, synced) };
}

/** Whether `versionCopies` can add to the version. */
export function isOpenVersion(...args: Parameters<typeof sourcesFor>): boolean {
  return sourcesFor(...args).isOpen;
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
  const { sources, synced, isOpen } = sourcesFor(tx, resource, rows, version, start);
  if (!isOpen) throw nameNotAvailable(version);
  return sources
    .filter(({ locale }) => canEditLocale(tx, locale))
    .map((source) => ({
      locale: source.locale ?? globalLocale,
      source,
      values: { ...copyOf(resource, source), ...synced },
    }));
}
