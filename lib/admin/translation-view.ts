import { type FieldDiff, fieldDiff } from "../content/history/field-diffs";
import type { SeenSource } from "../content/translation/note-translation";
import { pairsOfRecord, translatedFields } from "../content/translation/pairs";
import { type FieldState, fieldStanding, sourceOf } from "../content/translation/states";
import { namesOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import { pickValues, type Row, type Values } from "../schema/row";
import { type RelatedTitles, relatedTitles } from "./related-titles";

export interface TranslationView {
  source: SeenSource;
  values: Values;
  /** For each translated field. `change` is what has happened to the source of one that is outdated. */
  fields: Partial<Record<string, { state: FieldState; change?: FieldDiff }>>;
  titles: RelatedTitles;
}

/** What stands beside a row's form. `undefined` if the row has no source. */
export async function translationView(
  context: Context,
  resource: Resource,
  row: Row,
  rows: readonly Row[],
): Promise<TranslationView | undefined> {
  const pairs = await pairsOfRecord(context.db, resource, row.id);
  const source = sourceOf(context.config, row, rows, pairs);
  if (!source?.locale) return undefined;
  const fields = translatedFields(resource).map((field) => {
    const { state, translatedFrom } = fieldStanding(row, field.name, rows, pairs);
    return [
      field.name,
      { state, change: state === "outdated" ? fieldDiff(field, translatedFrom, source[field.name]) : undefined },
    ] as const;
  });
  return {
    source: { locale: source.locale, revision: source.revision },
    values: pickValues(source, namesOf(resource.fields)),
    fields: Object.fromEntries(fields),
    titles: await relatedTitles(context, resource, [source], source.locale),
  };
}
