import { type FieldDiff, fieldDiff } from "../content/history/field-diffs";
import type { SeenSource } from "../content/translation/note-translation";
import { pairsOfRecord, textsOf } from "../content/translation/pairs";
import { fieldStanding, type FieldState, sourceOf } from "../content/translation/states";
import { seenResource } from "../model/access/seen";
import { valueAt } from "../model/fields/group/paths";
import { namesOf } from "../model/resources/fields-of";
import type { Context, Resource } from "../model/types";
import { pickValues, type Row, type Values } from "../schema/row";
import { type RelatedTitles, relatedTitles } from "./related-titles";

export interface TranslationView {
  source: SeenSource;
  values: Values;
  /** For each translated field, by its name or its path. `change` is what has happened to the source of one that is outdated. */
  fields: Partial<Record<string, { state: FieldState; change?: FieldDiff }>>;
  titles: RelatedTitles;
}

/** What stands beside a row's form. `undefined` if the row has no source. */
export async function translationView(
  context: Context,
  given: Resource,
  row: Row,
  rows: readonly Row[],
): Promise<TranslationView | undefined> {
  const resource = seenResource(context, given);
  const pairs = await pairsOfRecord(context.db, resource, row.id);
  const standings = textsOf(resource, row).map((field) => ({
    field,
    ...fieldStanding(row, field.name, rows, pairs, context.config),
  }));
  // A partial row with no source in its version gets one beside it only while that needs looking at.
  const source = sourceOf(context.config, row, rows, pairs) ?? standings.find((one) => one.source)?.source;
  if (!source?.locale) return undefined;
  const texts = standings.flatMap(({ field: { name }, source: holder }) =>
    holder ? [[name, valueAt(holder, name)]] : [],
  );
  const values: Values = { ...pickValues(source, namesOf(resource.fields)), ...Object.fromEntries(texts) };
  const fields = standings.map(({ field, state, translatedFrom }) => {
    const change = state === "outdated" ? fieldDiff(field, translatedFrom, valueAt(values, field.name)) : undefined;
    return [field.name, { state, change }] as const;
  });
  return {
    source: {
      ...{ locale: source.locale, revision: source.revision },
      ...(source.version !== row.version && { version: source.version }),
    },
    values,
    fields: Object.fromEntries(fields),
    titles: await relatedTitles(context, resource, [source], source.locale),
  };
}
