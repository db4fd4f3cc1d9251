import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import type { Asker } from "../../model/access/context";
import { canViewLocale, requireEditLocale, viewableRows } from "../../model/access/locale-rights";
import { resolveLocale } from "../../model/localization/locales";
import { idSchema } from "../../model/resources/value-schemas";
import type { Config, Resource } from "../../model/types";
import type { Row } from "../../schema/row";

/** Names one row of a record. What is left out is the first version's name, and the global locale. */
export interface RowAddress {
  id: number;
  version?: string;
  locale?: string;
}

/** The rows of a version. A table without versions has one, under the first version's name. */
export function rowsOfVersion(config: Config, rows: readonly Row[], version = config.firstVersion): Row[] {
  const name = String(version).normalize("NFC");
  return rows.filter((row) => (row.version ?? config.firstVersion) === name);
}

export function requireVersion(config: Config, rows: readonly Row[], version?: string): [Row, ...Row[]] {
  const [first, ...others] = rowsOfVersion(config, rows, version);
  if (first) return [first, ...others];
  throw new AlmanacError(
    "not-found",
    say("This record has no version {version}.", { version: JSON.stringify(version ?? config.firstVersion) }),
  );
}

/** The row at exactly this address. It never falls back: a write must not land in another locale. */
export function requireRow(config: Config, rows: readonly Row[], address: Omit<RowAddress, "id">): Row {
  const locale = resolveLocale(config, address.locale);
  const siblings = requireVersion(config, rows, address.version);
  const row = siblings.find((sibling) => (sibling.locale ?? config.globalLocale) === locale);
  if (row) return row;
  throw new AlmanacError(
    "not-found",
    say('The version "{version}" has no row in {locale}.', {
      version: siblings[0].version ?? config.firstVersion,
      locale,
    }),
  );
}

/** For a write: a row that the actor may not see is answered exactly as one that does not exist. */
export function requireSeenRow(asker: Asker, rows: readonly Row[], address: Omit<RowAddress, "id">): Row {
  const locale = resolveLocale(asker.config, address.locale);
  if (!canViewLocale(asker, locale)) requireEditLocale(asker, locale);
  return requireRow(asker.config, viewableRows(asker, rows), address);
}

/** The same for a version. It gives all its rows, also those that the actor may not see. */
export function requireSeenVersion(asker: Asker, rows: readonly Row[], version?: string): [Row, ...Row[]] {
  requireVersion(asker.config, viewableRows(asker, rows), version);
  return requireVersion(asker.config, rows, version);
}

const revisionSchema = z.object({ revision: idSchema.optional() });

/** Refuses a write that was made against an earlier state. Without a revision, the caller takes what is there. */
export function checkRevision(current: { revision: number }, expected: unknown): void {
  const { revision } = parseInput(revisionSchema, { revision: expected });
  if (revision === undefined || revision === current.revision) return;
  const message = say("This has changed since revision {revision}; it is now at revision {current}.", {
    revision,
    current: current.revision,
  });
  throw new AlmanacError("conflict", message, [{ field: "revision", message }]);
}

/** The columns that place a new row, as far as the table has them. */
export function placement(
  resource: Resource,
  place: { version: string; versionOrder: number; locale: string },
): Partial<Row> {
  const { version, versionOrder, locale } = place;
  return { ...(resource.traits.version && { version, versionOrder }), ...(resource.traits.locale && { locale }) };
}
