import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { canViewLocale } from "../../model/access/locale-rights";
import { namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { valuesAtRevision } from "../history/row-history";
import { addPairs, pairOf, pairsOfRecord, pairsOfRecords, translatedFields } from "./pairs";
import { sourceOf } from "./states";

/** The source row as it was in front of the translator, which may be older than it is by the time of the save. */
export interface SeenSource {
  locale: string;
  revision: number;
}

export interface Translation {
  row: Row;
  /** The record's rows. */
  rows: readonly Row[];
  /** The texts that are written for the row. */
  values: Values;
  seen?: SeenSource;
  confirmed?: boolean;
}

export const seenSchema = z.object({ source: z.object({ locale: z.string(), revision: idSchema }).optional() });

async function sourceAsSeen(
  tx: Context,
  resource: Resource,
  { row, rows, ...translation }: Translation,
): Promise<Row | undefined> {
  const seen = parseInput(seenSchema, { source: translation.seen }).source;
  const viewable = rows.filter(({ locale }) => canViewLocale(tx, locale));
  const named =
    seen &&
    viewable.find(({ version, locale }) => version === row.version && locale === seen.locale && locale !== row.locale);
  if (!named) return sourceOf(tx.config, row, viewable, await pairsOfRecord(tx.db, resource, row.id));
  return seen.revision === named.revision
    ? named
    : { ...named, ...(await valuesAtRevision(tx.db, resource, named, seen.revision)) };
}

/** Keeps which source each written text translates, so that a later change to the source shows it as outdated. */
export async function noteTranslation(tx: Context, resource: Resource, translation: Translation): Promise<void> {
  const { row, rows, values, confirmed } = translation;
  const fields = translatedFields(resource).filter(({ name }) => name in values);
  if (fields.length === 0 || !rows.some(({ locale }) => locale !== row.locale)) return;
  const source = await sourceAsSeen(tx, resource, translation);
  if (source)
    await addPairs(
      tx.db,
      fields.map(({ name }) => pairOf(resource, row, name, values[name], source, confirmed)),
    );
}

/** The same for many rows at once, each against its source as it is now. */
export async function noteTranslations(
  tx: Context,
  resource: Resource,
  translations: readonly Pick<Translation, "row" | "rows" | "values">[],
): Promise<void> {
  const fieldsIn = (values: Values): string[] => namesOf(translatedFields(resource)).filter((name) => name in values);
  const noted = translations.filter(
    ({ row, rows, values }) => fieldsIn(values).length > 0 && rows.some(({ locale }) => locale !== row.locale),
  );
  const known = await pairsOfRecords(
    tx.db,
    resource,
    noted.map(({ row }) => row.id),
  );
  const pairs = noted.flatMap(({ row, rows, values }) => {
    const viewable = rows.filter(({ locale }) => canViewLocale(tx, locale));
    const source = sourceOf(tx.config, row, viewable, known.get(row.id) ?? []);
    return source ? fieldsIn(values).map((name) => pairOf(resource, row, name, values[name], source)) : [];
  });
  await addPairs(tx.db, pairs);
}
