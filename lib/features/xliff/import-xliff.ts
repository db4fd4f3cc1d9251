import { groupBy } from "../../base/collections/group-by";
import { AlmanacError, isAlmanacError } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { draftOf, withDraft } from "../../content/drafts/draft";
import { valuesAtRevision } from "../../content/history/row-history";
import { rowsOfRecords } from "../../content/reads/record-rows";
import { referenceTo, type RowReference } from "../../content/reads/row-reference";
import { textAt, textsOf } from "../../content/translation/pairs";
import { withAllContent } from "../../content/writes/with-record";
import { decodeText } from "../../formats/tables/decode";
import { MAX_XLIFF_BYTES } from "../../formats/xliff/limits";
import { requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { seenResource, seenRows } from "../../model/access/seen";
import { findResource } from "../../model/config/find-resource";
import { headOf, valueAt } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import type { Context, Resource } from "../../model/types";
import type { Values } from "../../schema/row";
import { holdTexts } from "../translation/hold-texts";
import { readXliff, type Unit, xliffError, type XliffFile } from "./document";
import { fromInline, plainText } from "./inline-codes";
import { findTargetLocale } from "./target-locale";
import { fingerprintOf, readUnitId, type UnitId } from "./unit-id";

export interface XliffOptions {
  /** Takes the file's text also where someone has edited the translation since the export. */
  overwrite?: boolean;
  /** A locale that has no row yet gets a partial one, which owns only its translations. */
  inherit?: boolean;
  dryRun?: boolean;
}

/** Counts are of texts. */
export interface XliffReport {
  /** Written into rows that are not ready, which are created where there were none. */
  written: number;
  /** Saved as drafts, because their rows are ready or their table has no readiness. An import never publishes. */
  drafted: number;
  unchanged: number;
  untranslated: number;
  /** Their source has been deleted since the export. */
  orphaned: number;
  /** Edited here since the export: left as they are, unless overwritten. */
  conflicts: (RowReference & { field: string })[];
}

type ReadUnit = Unit & { key: UnitId };

interface Job extends XliffOptions {
  tx: Context;
  resource: Resource;
  locale: string;
  report: XliffReport;
}

/** The units of one source row, which become one write. */
async function importRow(
  { tx, resource, locale, overwrite, inherit, report }: Job,
  units: readonly [ReadUnit, ...ReadUnit[]],
): Promise<void> {
  const [
    {
      key: { id, rowId, heirRowId = rowId, revision },
    },
  ] = units;
  const rows = (await rowsOfRecords(tx, resource, [id])).get(id) ?? [];
  const offered = seenRows(tx, resource, rows).filter((row) => row.locale !== locale);
  const [source, heir] = [rowId, heirRowId].map((wanted) => offered.find((row) => row.rowId === wanted));
  if (!source || !heir) return void (report.orphaned += units.length);
  const exported = revision === source.revision ? source : await valuesAtRevision(tx.db, resource, source, revision);
  const stored = rows.find((row) => row.version === heir.version && row.locale === locale);
  const draft = stored && (await draftOf(tx.db, resource, stored));
  const current = stored && withDraft(resource, stored, draft);

  const values: Values = {};
  for (const { key, line, target = [], ...unit } of units) {
    const field = textsOf(seenResource(tx, resource), exported ?? source).find(({ name }) => name === key.field);
    if (!field)
      throw xliffError(
        line,
        say('{resource} has no translated field "{field}".', { resource: resource.name, field: key.field }),
      );
    const sourceText = textAt(exported, field.name);
    const echoed = fromInline(field, sourceText, unit.source);
    const squeeze = (text: string): string => text.replace(/\s+/g, "").normalize();
    if (!("text" in echoed) || squeeze(echoed.text) !== squeeze(sourceText))
      throw xliffError(line, say("This source is not the one that this site exported under this id."));
    const read = fromInline(field, sourceText, target);
    if ("problem" in read) throw xliffError(line, read.problem);

    // Its item has been removed since, or is hidden in this market.
    if (valueAt(current ?? heir, field.name) === undefined) {
      report.orphaned++;
      continue;
    }
    const text = textAt(current, field.name);
    const isOwn = current !== undefined && owns(current, field.name);
    const isEdited =
      isOwn && fingerprintOf(text) !== key.fingerprint && text !== read.text && text !== textAt(source, field.name);
    if (isEdited && stored) report.conflicts.push({ ...referenceTo(resource, stored), field: field.name });
    if (!isEdited || overwrite) values[field.name] = read.text;
  }

  const seen = { locale: source.locale ?? "", version: source.version, revision };
  const { changed, isDraft } = await holdTexts(tx, resource, { rows, heir, locale, values, seen, inherit });
  report[isDraft ? "drafted" : "written"] += changed;
  report.unchanged += Object.keys(values).length - changed;
}

async function importFile(tx: Context, file: XliffFile, options: XliffOptions, report: XliffReport): Promise<void> {
  const line = file.units[0]?.line;
  const resource = findResource(tx.config, file.original);
  const locale = findTargetLocale(tx.config, file.targetLocale);
  if (!resource) throw xliffError(line, `This site has no resource "${file.original}". Was the file exported from it?`);
  if (!locale)
    throw xliffError(
      line,
      say('The target language "{targetLocale}" is not one of {list}.', {
        targetLocale: file.targetLocale,
        list: tx.config.locales.join(", "),
      }),
    );
  requireRight(tx, "edit", resource);
  requireEditLocale(tx, locale);

  const isTranslated = ({ target = [], state }: Unit): boolean =>
    plainText(target).trim() !== "" && state !== "new" && state !== "needs-translation";
  const ids = new Set<string>();
  const units = file.units.filter(isTranslated).map((unit) => {
    const key = readUnitId(unit.id);
    if (!key || ids.has(unit.id))
      throw xliffError(unit.line, say('The id "{id}" is not one that was exported, or stands twice.', { id: unit.id }));
    ids.add(unit.id);
    return { ...unit, key };
  });
  report.untranslated += file.units.length - units.length;

  for (const own of groupBy(units, ({ key }) => [key.id, key.rowId, key.heirRowId, key.revision].join()).values()) {
    await importRow({ ...options, tx, resource, locale, report }, own).catch((error: unknown) => {
      const [issue] = isAlmanacError(error) && error.code !== "forbidden" ? error.said.issues : [];
      throw issue
        ? xliffError(
            (
              own.find(({ key }) => key.field === issue.field) ??
              own.find(({ key }) => headOf(key.field) === issue.field) ??
              own[0]
            ).line,
            issue.message,
          )
        : error;
    });
  }
}

const DRY_RUN = new Error("The dry run has ended.");

/** Takes in a translated export, all of it or none. */
export async function importXliff(context: Context, bytes: Buffer, options: XliffOptions = {}): Promise<XliffReport> {
  requireRight(context, "edit");
  if (bytes.length > MAX_XLIFF_BYTES)
    throw new AlmanacError("too-large", say("An XLIFF file can have at most 20 MiB."));
  const declared = /^<\?xml[^>]*encoding=["']((?!utf-?(?:8|16))[\w-]+)/i.exec(bytes.toString("latin1", 0, 200))?.[1];
  const files = readXliff(decodeText(bytes, declared));
  const report: XliffReport = { written: 0, drafted: 0, unchanged: 0, untranslated: 0, orphaned: 0, conflicts: [] };
  await withAllContent(context, async (tx) => {
    for (const file of files) await importFile(tx, file, options, report);
    if (options.dryRun) throw DRY_RUN;
  }).catch((error: unknown) => {
    if (error !== DRY_RUN) throw error;
  });
  return report;
}
