import type { Context } from "../access/context";
import { canViewLocale } from "../access/locale-rights";
import { noSuchRecord } from "../content/record-rows";
import { AlmanacError, invalidField } from "../errors/almanac-error";
import { say } from "../errors/say";
import { localeChain, resolveLocale } from "../localization/locales";
import { nearestInChain, winningRow } from "../publishing/live-rule";
import type { Resource } from "../resources/resource";
import { pickValues, type Row, type Values } from "../schema/row";
import { noteTranslation, type SeenSource } from "../translation/note-translation";
import { type RowAddress, rowsOfVersion } from "./address";
import { addRows, contentOf, parseVersionName, requireCreateRow } from "./new-row";
import { prepareValues } from "./prepare-values";
import { only } from "./store-rows";
import { syncedValues, syncVersion } from "./synced-fields";
import { withRecord } from "./with-record";

export interface CreateRowInput extends RowAddress {
  values?: Values;
  source?: SeenSource;
}

/** The same version along the locale's chain; else what the locale gets now; else its oldest row; else any. */
function nearestRow(tx: Context, rows: readonly Row[], versionRows: readonly Row[], locale: string): Row {
  const chain = localeChain(tx.config, locale);
  return (
    nearestInChain(versionRows, chain) ??
    winningRow(rows, chain, tx.now().getTime()) ??
    nearestInChain(rows, chain) ??
    only([...versionRows, ...rows])
  );
}

function addRow(context: Context, resource: Resource, input: CreateRowInput, as: "row" | "localization"): Promise<Row> {
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const { config } = tx;
    const locale = resolveLocale(config, input.locale);
    requireCreateRow(tx, resource, locale);
    if (!resource.traits.locale && locale !== config.globalLocale) {
      throw invalidField("locale", say("The records of {resource} have no locales.", { resource: resource.name }));
    }
    const version = parseVersionName(tx, resource, input.version);
    const versionRows = rowsOfVersion(config, rows, version);
    if (versionRows.some((row) => (row.locale ?? locale) === locale)) {
      throw new AlmanacError(
        "conflict",
        say('The version "{version}" already has a row in {locale}.', { version, locale }),
      );
    }
    if (as === "localization" && versionRows.length === 0) {
      throw new AlmanacError("not-found", say('This record has no version "{version}" to localize.', { version }));
    }

    // Nothing is copied out of a locale that the actor may not see.
    const seen = (some: readonly Row[]): Row[] => some.filter((row) => canViewLocale(tx, row.locale));
    if (seen(as === "row" ? rows : versionRows).length === 0) throw noSuchRecord(resource, input.id);
    const source = nearestRow(tx, seen(rows), seen(versionRows), locale);
    const sibling = nearestInChain(versionRows, localeChain(config, locale)) ?? versionRows[0];
    const base = {
      ...contentOf(resource, source),
      ...syncedValues(resource, sibling ?? {}),
      ...(as === "localization" && pickValues(sibling ?? {}, ["scheduledStartAt", "scheduledEndAt", "eventId"])),
    };
    const values = only(await prepareValues(tx, resource, [{ input: input.values ?? {}, base, locale }]));
    await syncVersion(tx, resource, { locale, base, values, otherRows: versionRows });
    const copies = [{ locale, values: { ...base, ...values } }];
    const row = only(await addRows(tx, resource, [{ id: input.id, rows, version, copies }]));
    const written = source.locale === locale ? values : row;
    await noteTranslation(tx, resource, { row, rows, values: written, seen: input.source });
    return row;
  });
}

/** Creates one row. Content that is left out is copied from the nearest row; publishing fields are not. */
export function createRow(context: Context, resource: Resource, input: CreateRowInput): Promise<Row> {
  return addRow(context, resource, input, "row");
}

/** Copies a version into a locale. The copy is not ready, and has its source's window or event. */
export function localizeRow(context: Context, resource: Resource, input: CreateRowInput): Promise<Row> {
  return addRow(context, resource, input, "localization");
}
