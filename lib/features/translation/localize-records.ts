import { z } from "zod";
import { unique } from "../../base/collections/group-by";
import { invalidField } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { draftOf } from "../../content/drafts/draft";
import { asPlanned } from "../../content/drafts/plans";
import { recordIdsSchema, requireRecords } from "../../content/reads/record-rows";
import { referenceTo } from "../../content/reads/row-reference";
import { addPairs, pairOf, textsOf } from "../../content/translation/pairs";
import { addHeldRows, contentOf, inheriting, requireCreateHeldRow } from "../../content/writes/new-row";
import { updateRows } from "../../content/writes/store-rows";
import { updateRow } from "../../content/writes/update-row";
import { withAllContent } from "../../content/writes/with-record";
import { requireRight } from "../../model/access/context";
import { requireFieldRights } from "../../model/access/field-rights";
import { requireViewLocale } from "../../model/access/locale-rights";
import { requireEditRow } from "../../model/access/row-rights";
import { seenValues } from "../../model/access/seen";
import {
  count,
  DRY_RUN,
  flag,
  INHERIT,
  LOCALE,
  locale as localeSchema,
  namedReference,
  text,
} from "../../model/contracts/schemas";
import { valueAt } from "../../model/fields/group/paths";
import { stackUnder } from "../../model/inheritance/shown-row";
import { resolveLocale } from "../../model/localization/locales";
import { SCHEDULE } from "../../model/publishing/held";
import { widestWindow } from "../../model/publishing/live-rule";
import type { Context, Resource } from "../../model/types";
import { changedValues, pickValues, type Row, type Values } from "../../schema/row";
import { saveDraft } from "../drafts/save-draft";

export const localizeReport = z.object({
  created: count,
  existing: z.array(namedReference).describe("The translations that were there. A withheld row is never replaced."),
  withoutSource: count.describe("How many of the records have nothing in the source locale."),
});
export type LocalizeReport = z.output<typeof localizeReport>;

export const localizeSchema = z.object({
  ids: recordIdsSchema,
  to: z.array(localeSchema, say("This must be a list of locales.")).min(1, say("Choose at least one locale.")),
  from: LOCALE.locale,
  version: text.normalize("NFC").optional().describe("The default is every version that is not over."),
  overwrite: flag.optional().describe("Replaces translations that exist."),
  ...INHERIT,
  ...DRY_RUN,
});
export type LocalizeInput = z.input<typeof localizeSchema>;

/** On its source's dates or event, so that a translated campaign launches with the original. */
function copyFor(resource: Resource, source: Row): Values {
  return { ...contentOf(resource, source), ...pickValues(source, SCHEDULE) };
}

/** Replaces the content that the actor sees, and keeps the row's dates. Without readiness to take away, it is a draft. */
async function replace(tx: Context, resource: Resource, target: Row, source: Row): Promise<void> {
  const content = seenValues(tx, resource, contentOf(resource, source));
  if (!resource.traits.visible) {
    const drafted = (await draftOf(tx.db, resource, target))?.values;
    const values = changedValues({ ...target, ...drafted }, content);
    if (Object.keys(values).length > 0) await saveDraft(tx, resource, { ...referenceTo(resource, target), values });
    return;
  }
  const changes = changedValues(target, { ...content, publishReady: false });
  requireEditRow(tx, resource, target);
  requireFieldRights(tx, resource, changes, target);
  if (Object.keys(changes).length > 0) await updateRows(tx, resource, [target], changes, "update");
}

/** The same for a translation that is to own nothing any more. */
async function giveAllBack(tx: Context, resource: Resource, target: Row): Promise<void> {
  const address = referenceTo(resource, target);
  if (!resource.traits.visible) await saveDraft(tx, resource, { ...address, values: { ownFields: [] } });
  else
    await updateRow(tx, resource, {
      ...address,
      values: { ownFields: [], ...(target.publishReady && { publishReady: false }) },
    });
}

/** Copies records from one locale into others, all or none. */
export function localizeRecords(context: Context, resource: Resource, input: LocalizeInput): Promise<LocalizeReport> {
  return withAllContent(context, async (tx) => {
    const { config } = tx;
    requireRight(tx, "edit", resource);
    if (!resource.traits.locale)
      throw invalidField("resource", say("The records of {resource} have no locales.", { resource: resource.name }));
    const { ids, to, version, overwrite, inherit, dryRun } = parseInput(localizeSchema, input);
    const from = resolveLocale(config, input.from);
    const locales = unique(to.map((locale) => resolveLocale(config, locale)));
    if (locales.includes(from)) throw invalidField("to", say("{from} is the locale to copy from.", { from }));
    requireViewLocale(tx, from);
    for (const locale of locales) requireCreateHeldRow(tx, resource, locale);

    const records = await requireRecords(tx, resource, ids);
    const isWanted = (row: Row): boolean =>
      version === undefined ? widestWindow(row).end > tx.now().getTime() : (row.version ?? version) === version;
    const inSourceLocale = [...records.values()].flat().filter((row) => row.locale === from);
    const sources = (await asPlanned(tx.db, resource, inSourceLocale)).filter(isWanted);
    const steps = sources.flatMap((source) =>
      locales.map((locale) => ({
        source,
        locale,
        target: records.get(source.id)?.find((row) => row.version === source.version && row.locale === locale),
      })),
    );
    const fresh = steps.filter(({ target }) => !target);
    const taken = steps.flatMap(({ source, target }) => (target && !target.withheld ? { source, target } : []));
    const withoutSource = records.size - unique(sources.map(({ id }) => id)).length;
    const report = {
      created: fresh.length,
      existing: taken.map(({ target }) => referenceTo(resource, target)),
      withoutSource,
    };
    if (dryRun) return report;

    const canInherit = ({ target }: { target: Row }): boolean =>
      Boolean(inherit) && stackUnder(config, target, records.get(target.id) ?? [], tx.now().getTime()).length > 0;
    const overwritten = overwrite ? taken : [];
    const replaced = overwritten.filter((step) => !canInherit(step));
    for (const { source, target } of replaced) await replace(tx, resource, target, source);
    for (const { target } of overwritten.filter(canInherit)) await giveAllBack(tx, resource, target);
    const additions = fresh.map(({ source, locale }) => ({
      ...{ id: source.id, rows: records.get(source.id) ?? [], version: source.version ?? config.firstVersion },
      copies: [{ locale, values: inherit ? inheriting(copyFor(resource, source)) : copyFor(resource, source) }],
    }));
    await addHeldRows(tx, resource, additions, { allowsRepeats: true });
    const copied = [
      ...(inherit ? [] : fresh),
      ...replaced.map(({ source, target }) => ({ source, locale: target.locale })),
    ];
    await addPairs(
      tx.db,
      copied.flatMap(({ source, locale }) =>
        textsOf(resource, source).map(({ name }) =>
          pairOf(resource, { ...source, locale }, name, valueAt(source, name), source),
        ),
      ),
    );
    return report;
  });
}
