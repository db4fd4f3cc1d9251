import type { Context } from "../access/context";
import { requireEditRow } from "../access/row-rights";
import { groupBy } from "../collections/group-by";
import { AlmanacError } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { say } from "../errors/say";
import { namesOf } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { versionNameSchema } from "../resources/value-schemas";
import { pickValues, type Row, type Values } from "../schema/row";
import { z } from "zod";
import { placement } from "./address";
import { insertRows, trashedRows } from "./store-rows";

export const contentOf = (resource: Resource, row: Values): Values => pickValues(row, namesOf(resource.fields));

/** What a copy of a row takes along. A market that a record is kept out of must not get it through a sale. */
export const copyOf = (resource: Resource, row: Values): Values => ({
  ...contentOf(resource, row),
  ...pickValues(row, ["withheld"]),
});

/** The name for a new version. A table without versions has only the first. */
export function parseVersionName(tx: Context, resource: Resource, name: unknown, field = "version"): string {
  const { firstVersion } = tx.config;
  const schema = resource.traits.version
    ? versionNameSchema
    : z.literal(firstVersion, say("The records of {resource} have no versions.", { resource: resource.name }));
  return parseInput(z.object({ [field]: schema }), { [field]: name === undefined ? firstVersion : name })[
    field
  ] as string;
}

export function versionExists(name: string, field = "version"): AlmanacError {
  const message = say('This record already has a version "{name}".', { name });
  return new AlmanacError("conflict", message, [{ field, message }]);
}

export function requireCreateRow(tx: Context, resource: Resource, locale: string): void {
  requireEditRow(tx, resource, {
    locale: resource.traits.locale ? locale : undefined,
    publishReady: resource.traits.visible ? false : undefined,
  });
}

/** Rows of one version, for a record that exists. */
export interface Addition {
  id: number;
  /** The record's rows so far. */
  rows: readonly Row[];
  version: string;
  copies: readonly { locale: string; values: Values }[];
}

function placeRows(resource: Resource, { id, rows, version, copies }: Addition, trashed: readonly Row[]): Values[] {
  // The trash counts: a name keeps the place at which it first appeared.
  const everyRow = [...rows, ...trashed];
  const namesakes = everyRow.filter((row) => (row.version ?? version) === version);
  const versionOrder = namesakes[0]?.versionOrder ?? Math.max(...everyRow.map((row) => row.versionOrder ?? 0)) + 1;

  return copies.map(({ locale, values }) => {
    // Numbering goes on from a deleted row at the same address, so that a form still open on that one conflicts.
    const earlier = namesakes.filter((row) => (row.locale ?? locale) === locale).map((row) => row.revision);
    const place = placement(resource, { version, versionOrder, locale });
    return { ...values, ...place, id, revision: Math.max(0, ...earlier) + 1 };
  });
}

/** Takes at most one new version for each record, since each is placed after those that exist. */
export async function addRows(tx: Context, resource: Resource, additions: readonly Addition[]): Promise<Row[]> {
  const trashed = groupBy(
    await trashedRows(
      tx,
      resource,
      additions.map(({ id }) => id),
    ),
    (row) => row.id,
  );
  return insertRows(
    tx,
    resource,
    additions.flatMap((addition) => placeRows(resource, addition, trashed.get(addition.id) ?? [])),
  );
}

/** A name that none of a record's versions has: "Sale", else "Sale 2". */
export function freeVersionName(rows: readonly Row[], wanted: string): string {
  const stem = versionNameSchema.safeParse(wanted).data ?? "Version";
  let name = stem;
  for (let n = 2; rows.some((row) => row.version === name); n++)
    name = `${[...stem].slice(0, 36).join("").trim()} ${n}`;
  return name;
}
