import { groupBy } from "../../base/collections/group-by";
import { readableText } from "../../base/rich-text/readable-text";
import { describeRow, referenceTo } from "../../content/reads/row-reference";
import { hasTexts, textAt } from "../../content/translation/pairs";
import { requireViewLocale } from "../../model/access/locale-rights";
import { seenResource, seenResources } from "../../model/access/seen";
import { resolveLocale } from "../../model/localization/locales";
import type { Context, Resource } from "../../model/types";
import { eachOpenTexts, type OpenText } from "../translation/open-texts";
import { type Unit, writeXliff, type XliffFile } from "./document";
import { toInline } from "./inline-codes";
import { fingerprintOf, writeUnitId } from "./unit-id";

type SourcedUnit = Unit & { sourceLocale: string };

function unitOf(
  resource: Resource,
  { field, state, source, beside, text, isOwn, translatedFrom }: OpenText,
): SourcedUnit {
  const { name } = field;
  const readable = field.type === "richText" ? readableText : String;
  // Its formatting codes would not be those of the new source, so an earlier translation goes along as a note.
  const earlier =
    state === "outdated" && text !== translatedFrom
      ? [`The source was: ${readable(translatedFrom)}`, `Its translation was: ${readable(text)}`]
      : [];
  return {
    sourceLocale: source.locale ?? "",
    id: writeUnitId({
      id: source.id,
      rowId: source.rowId,
      revision: source.revision,
      heirRowId: source.version === beside.version ? undefined : beside.rowId,
      fingerprint: fingerprintOf(isOwn ? text : ""),
      field: name,
    }),
    source: toInline(field, textAt(source, name)),
    notes: [`${field.label} of ${describeRow({ ...referenceTo(resource, beside), locale: undefined })}`, ...earlier],
    maxLength: field.type === "text" ? field.maxLength : undefined,
  };
}

async function unitsOf(context: Context, resource: Resource, locale: string): Promise<SourcedUnit[]> {
  const units: SourcedUnit[] = [];
  for await (const texts of eachOpenTexts(context, resource, locale))
    for (const text of texts) if (text.state !== "machine") units.push(unitOf(resource, text));
  return units;
}

/** The texts that a locale lacks, has only as a copy, or has outdated, in every version that is not over. */
export async function exportXliff(
  context: Context,
  options: { locale: string; resource?: Resource },
): Promise<{ xml: string; units: number }> {
  const targetLocale = resolveLocale(context.config, options.locale);
  requireViewLocale(context, targetLocale);
  const resources = options.resource ? [seenResource(context, options.resource)] : seenResources(context);
  const files: XliffFile[] = [];
  for (const resource of resources.filter(hasTexts)) {
    for (const [sourceLocale, units] of groupBy(
      await unitsOf(context, resource, targetLocale),
      (unit) => unit.sourceLocale,
    )) {
      files.push({ original: resource.name, sourceLocale, targetLocale, units });
    }
  }
  // XLIFF needs at least one file.
  const empty = {
    original: resources[0]?.name ?? "",
    sourceLocale: context.config.globalLocale,
    targetLocale,
    units: [],
  };
  return {
    xml: writeXliff(files.length > 0 ? files : [empty]),
    units: files.reduce((sum, { units }) => sum + units.length, 0),
  };
}
