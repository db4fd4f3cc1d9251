// The texts that people have translated or confirmed, in records' rows and their drafts.
import { unique } from "../../base/collections/group-by";
import { textAt, textsOf } from "../../content/translation/pairs";
import { sourceOf } from "../../content/translation/states";
import { writtenFrom } from "../../content/translation/text-origins";
import { isPrivateAt } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import type { Config, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import type { Entry } from "../memory/entries";
import { formatOf } from "../memory/text-formats";
import { drafted, type RecordTexts } from "./record-texts";

interface Source {
  sourceLocale: string;
  source: string;
}

function sourcesOf(config: Config, { rows, pairs }: RecordTexts, row: Row, field: string): Source[] {
  const text = textAt(row, field);
  const known = pairs.filter((pair) => pair.locale === row.locale && pair.field === field && pair.text === text);
  if (known.length > 0)
    return known
      .filter(({ isMachine, confirmed, sourceText }) => !isMachine && (confirmed || sourceText !== text))
      .map(({ sourceLocale, sourceText }) => ({ sourceLocale, source: sourceText }));
  // As everywhere, a text that plain SQL has written counts as translated.
  const from = owns(row, field) && writtenFrom(config, row, field, rows, sourceOf(config, row, rows, pairs));
  if (!from || !from.locale || textAt(from.holder, field) === text) return [];
  return [{ sourceLocale: from.locale, source: textAt(from.holder, field) }];
}

export function entriesOf(config: Config, resource: Resource, record: RecordTexts): Entry[] {
  if (record.rows.every(({ locale }) => locale === record.rows[0]?.locale)) return [];
  const rows = unique([...record.rows, ...record.rows.map((row) => drafted(resource, record, row))]);
  return rows.flatMap((row) =>
    textsOf(resource, row).flatMap((field) => {
      const [locale = "", target] = [row.locale, textAt(row, field.name)];
      if (!target.trim() || field.type === "url" || field.custom === "slug") return [];
      const isPrivate = isPrivateAt(resource.fields, row, field.name);
      const place = { origin: resource.tableName, recordId: row.id, field: field.name, isPrivate };
      return sourcesOf(config, record, row, field.name)
        .filter(({ sourceLocale, source }) => sourceLocale !== locale && source.trim())
        .map((source) => ({ ...place, ...source, locale, target, format: formatOf(field) }));
    }),
  );
}
