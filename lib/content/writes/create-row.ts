import { eq } from "drizzle-orm";
import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { viewableRows } from "../../model/access/locale-rights";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { localeChain, resolveLocale } from "../../model/localization/locales";
import { marketOf } from "../../model/localization/markets";
import { SCHEDULE } from "../../model/publishing/held";
import { nearestInChain, winningRow } from "../../model/publishing/live-rule";
import { checkValues } from "../../model/resources/validate";
import type { Context, Resource } from "../../model/types";
import { EVENT_WINDOW, pickValues, type Row, SHARED_PUBLISHING, type Values } from "../../schema/row";
import { events } from "../../schema/system-tables";
import { hasPartialRows } from "../../schema/table-info";
import { asPlanned } from "../drafts/plans";
import { noteTranslation, type SeenSource } from "../translation/note-translation";
import { placement, type RowAddress, rowsOfVersion } from "./address";
import {
  addHeldRows,
  addRows,
  contentOf,
  parseVersionName,
  requireCreateDraftRow,
  requireCreateHeldRow,
  requireCreateRow,
} from "./new-row";
import { prepareValues } from "./prepare-values";
import { only } from "./store-rows";
import { mayJoin, nameNotAvailable, syncedValues, syncVersion } from "./synced-fields";
import { withRecord } from "./with-record";

export interface CreateRowInput extends RowAddress {
  values?: Values;
  /** Makes a partial row, as `ownFields` among the values does. */
  inherit?: boolean;
  source?: SeenSource;
}

/** The same version along the locale's chain; else what the locale gets now; else its oldest row; else any. */
function nearestRow(tx: Context, rows: readonly Row[], versionRows: readonly Row[], locale: string): Row {
  const market = marketOf(tx.config, locale);
  const { chain } = market;
  return (
    nearestInChain(versionRows, chain) ??
    winningRow(rows, market, tx.now().getTime()) ??
    nearestInChain(rows, chain) ??
    only([...versionRows, ...rows])
  );
}

/** A copy, and a row for a draft, must go unnoticed by visitors. The other two are stored as the caller says. */
const PURPOSES = {
  row: { requireRights: requireCreateRow, holding: undefined },
  localization: { requireRights: requireCreateRow, holding: undefined },
  copy: { requireRights: requireCreateHeldRow, holding: { allowsRepeats: true } },
  draft: { requireRights: requireCreateDraftRow, holding: {} },
};

/** A new partial row before its values are written: it owns nothing, and shows what it inherits at its start. */
async function partialBase(
  tx: Context,
  resource: Resource,
  rows: readonly Row[],
  { version, locale, copy, sent }: { version: string; locale: string; copy: Values; sent: Values },
): Promise<Values> {
  if (!hasPartialRows(resource.table)) return copy;
  const siblings = rowsOfVersion(tx.config, rows, version);
  const versionOrder = siblings[0]?.versionOrder ?? Math.max(...rows.map((row) => row.versionOrder ?? 0)) + 1;
  const place = { ...placement(resource, { version, versionOrder, locale }), ownFields: [] };
  // What is wrong with these is reported later, with all the rest.
  const planned = { ...copy, ...checkValues(tx.config, resource, pickValues(sent, SHARED_PUBLISHING)).values };
  const [event] =
    typeof planned.eventId === "number" ? await tx.db.select().from(events).where(eq(events.id, planned.eventId)) : [];
  const row = {
    publishReady: !resource.traits.visible,
    ...planned,
    ...pickValues(event ?? {}, EVENT_WINDOW),
    ...place,
  };
  const inherited = inheritedValues(tx.config, resource, row, rows, tx.now().getTime());
  const ofVersion = siblings.length > 0 && syncedValues(resource, copy);
  return { ...copy, ...inherited, ...ofVersion, ...place };
}

function addRow(context: Context, resource: Resource, input: CreateRowInput, as: keyof typeof PURPOSES): Promise<Row> {
  const { requireRights, holding } = PURPOSES[as];
  return withRecord(context, resource, input.id, async (tx, rows) => {
    const { config } = tx;
    const locale = resolveLocale(config, input.locale);
    requireRights(tx, resource, locale);
    if (!resource.traits.locale && locale !== config.globalLocale) {
      throw invalidField("locale", say("The records of {resource} have no locales.", { resource: resource.name }));
    }
    const version = parseVersionName(tx, resource, input.version);
    const versionRows = rowsOfVersion(config, rows, version);
    // Nothing is copied out of a locale that the actor may not see.
    const siblings = await asPlanned(tx.db, resource, viewableRows(tx, versionRows));
    if (siblings.some((row) => (row.locale ?? locale) === locale)) {
      throw new AlmanacError(
        "conflict",
        say('The version "{version}" already has a row in {locale}.', { version, locale }),
      );
    }
    if (as !== "row" && siblings.length === 0) {
      throw new AlmanacError("not-found", say('This record has no version "{version}" to localize.', { version }));
    }

    const source = nearestRow(tx, viewableRows(tx, rows), siblings, locale);
    const sibling = nearestInChain(siblings, localeChain(config, locale)) ?? siblings[0] ?? {};
    const copy: Values = {
      id: input.id,
      ...contentOf(resource, source),
      ...syncedValues(resource, sibling),
      ...(as !== "row" && pickValues(sibling, SCHEDULE)),
    };
    const sent = { ...(input.inherit && { ownFields: [] }), ...input.values };
    const base = sent.ownFields ? await partialBase(tx, resource, rows, { version, locale, copy, sent }) : copy;
    if (!mayJoin(tx, resource, versionRows, base)) throw nameNotAvailable(version);
    const values = only(await prepareValues(tx, resource, [{ input: sent, base, locale, rows }]));
    await syncVersion(tx, resource, { locale, base, values, otherRows: versionRows });
    const additions = [{ id: input.id, rows, version, copies: [{ locale, values: { ...base, ...values } }] }];
    const row = only(
      await (holding ? addHeldRows(tx, resource, additions, holding) : addRows(tx, resource, additions)),
    );
    const all = { ...base, ...values };
    const written = row.ownFields
      ? pickValues(all, (all.ownFields ?? []) as string[])
      : source.locale === locale
        ? values
        : all;
    await noteTranslation(tx, resource, { row, rows, values: written, seen: input.source });
    return row;
  });
}

/** Creates one row. Content that is left out is copied from the nearest row; publishing fields are not. */
export function createRow(context: Context, resource: Resource, input: CreateRowInput): Promise<Row> {
  return addRow(context, resource, input, "row");
}

/**
 * Copies a version into a locale, with its source's window or event. The copy changes nothing that visitors get, unless
 * it is given values that publish it: in a table without readiness, any do.
 */
export function localizeRow(context: Context, resource: Resource, input: CreateRowInput): Promise<Row> {
  return addRow(context, resource, input, input.values ? "localization" : "copy");
}

/** The same for a copy that is only there to carry a draft, so that the locale goes on falling back where it can. */
export function localizeForDraft(context: Context, resource: Resource, input: RowAddress): Promise<Row> {
  return addRow(context, resource, { ...input, values: undefined }, "draft");
}
