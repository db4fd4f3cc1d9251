import { z } from "zod";
import { parseInput } from "../../base/errors/parse";
import { viewableRows } from "../../model/access/locale-rights";
import { headOf, isNested, valueAt } from "../../model/fields/group/paths";
import { owns } from "../../model/inheritance/merge";
import { namesOf } from "../../model/resources/fields-of";
import { idSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { type Row, sameAddress, type Values } from "../../schema/row";
import { valuesAtRevision } from "../history/row-history";
import { addPairs, type Pair, pairOf, pairsOfRecord, pairsOfRecords, textAt, textsOf } from "./pairs";
import { sourceOf } from "./states";
import { writtenFrom } from "./text-origins";

/** The source row as it was in front of the translator, which may be older than it is by the time of the save. */
export interface SeenSource {
  locale: string;
  revision: number;
  /** The default is that of the row which is written. */
  version?: string | undefined;
  /** The texts, by their names or paths, that no person wrote from it. */
  machineTexts?: readonly string[];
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

export const seenSchema = z.object({
  source: z.object({ locale: z.string(), revision: idSchema, version: z.string().optional() }).optional(),
});

async function sourceAsSeen(
  tx: Context,
  resource: Resource,
  { row, rows, ...translation }: Translation,
): Promise<Row | undefined> {
  const seen = parseInput(seenSchema, { source: translation.seen }).source;
  const viewable = viewableRows(tx, rows);
  const address = seen && { version: seen.version ?? row.version, locale: seen.locale };
  const named = address && viewable.find((other) => sameAddress(other, address) && !sameAddress(other, row));
  if (!named) return sourceOf(tx.config, row, viewable, await pairsOfRecord(tx.db, resource, row.id));
  return seen.revision === named.revision
    ? named
    : { ...named, ...(await valuesAtRevision(tx.db, resource, named, seen.revision)) };
}

/** A list is written whole, so of its texts only those count that change, or that a new row has of its own. */
function textsIn(resource: Resource, { row, rows, values }: Translation): string[] {
  const isNew = values === row || !rows.some((other) => sameAddress(other, row));
  const isWritten = (path: string): boolean =>
    path in values ||
    (isNested(path) &&
      headOf(path) in values &&
      (isNew ? owns(row, path) && textAt(values, path) !== "" : textAt(values, path) !== textAt(row, path)));
  return namesOf(textsOf(resource, { ...row, ...values })).filter(isWritten);
}

const mayHaveSource = (resource: Resource, translation: Translation): boolean =>
  textsIn(resource, translation).length > 0 &&
  (Boolean(translation.row.ownFields) || translation.rows.some(({ locale }) => locale !== translation.row.locale));

function pairsOf(tx: Context, resource: Resource, translation: Translation, beside: Row | undefined): Pair[] {
  const { row, rows, values, confirmed, seen } = translation;
  return textsIn(resource, translation).flatMap((name) => {
    const source = writtenFrom(tx.config, row, name, viewableRows(tx, rows), beside);
    if (!source) return [];
    const pair = pairOf(
      resource,
      row,
      name,
      valueAt(values, name),
      { ...source.holder, locale: source.locale },
      confirmed,
    );
    return { ...pair, isMachine: seen?.machineTexts?.includes(name) ?? false };
  });
}

/** Keeps which source each written text translates, so that a later change to the source shows it as outdated. */
export async function noteTranslation(tx: Context, resource: Resource, translation: Translation): Promise<void> {
  if (!mayHaveSource(resource, translation)) return;
  await addPairs(tx.db, pairsOf(tx, resource, translation, await sourceAsSeen(tx, resource, translation)));
}

/** The same for many rows at once, each against its source as it is now. */
export async function noteTranslations(
  tx: Context,
  resource: Resource,
  translations: readonly Pick<Translation, "row" | "rows" | "values">[],
): Promise<void> {
  const noted = translations.filter((translation) => mayHaveSource(resource, translation));
  const known = await pairsOfRecords(
    tx.db,
    resource,
    noted.map(({ row }) => row.id),
  );
  const pairs = noted.flatMap((translation) => {
    const { row, rows } = translation;
    const beside = sourceOf(tx.config, row, viewableRows(tx, rows), known.get(row.id) ?? []);
    return pairsOf(tx, resource, translation, beside);
  });
  await addPairs(tx.db, pairs);
}
