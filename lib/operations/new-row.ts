import type { Context } from "../access/context";
import { requireEditRow } from "../access/row-rights";
import { AlmanacError } from "../errors/almanac-error";
import { parseInput } from "../errors/parse";
import { namesOf, type Resource } from "../resources/resource";
import { versionNameSchema } from "../resources/value-schemas";
import { pickValues, type Row, type Values } from "../schema/row";
import { z } from "zod";
import { placement } from "./address";
import { insertRows, trashedRows } from "./store-rows";

export const contentOf = (resource: Resource, row: Values): Values => pickValues(row, namesOf(resource.fields));

/** The name for a new version. A table without versions has only the first. */
export function parseVersionName(tx: Context, resource: Resource, name: unknown, field = "version"): string {
  const { firstVersion } = tx.config;
  const schema = resource.traits.version
    ? versionNameSchema
    : z.literal(firstVersion, `The records of ${resource.name} have no versions.`);
  return parseInput(z.object({ [field]: schema }), { [field]: name === undefined ? firstVersion : name })[
    field
  ] as string;
}

export function versionExists(name: string, field = "version"): AlmanacError {
  const message = `This record already has a version "${name}".`;
  return new AlmanacError("conflict", message, [{ field, message }]);
}

export function requireCreateRow(tx: Context, resource: Resource, locale: string): void {
  requireEditRow(tx, {
    locale: resource.traits.locale ? locale : undefined,
    publishReady: resource.traits.visible ? false : undefined,
  });
}

/** Adds rows of one version to a record that exists. */
export async function addRows(
  tx: Context,
  resource: Resource,
  record: { id: number; rows: readonly Row[] },
  version: string,
  additions: readonly { locale: string; values: Values }[],
): Promise<Row[]> {
  // The trash counts: a name keeps the place at which it first appeared.
  const everyRow = [...record.rows, ...(await trashedRows(tx, resource, record.id))];
  const namesakes = everyRow.filter((row) => (row.version ?? version) === version);
  const versionOrder = namesakes[0]?.versionOrder ?? Math.max(...everyRow.map((row) => row.versionOrder ?? 0)) + 1;

  const rows = additions.map(({ locale, values }) => {
    // Numbering goes on from a deleted row at the same address, so that a form still open on that one conflicts.
    const earlier = namesakes.filter((row) => (row.locale ?? locale) === locale).map((row) => row.revision);
    const place = placement(resource, { version, versionOrder, locale });
    return { ...values, ...place, id: record.id, revision: Math.max(0, ...earlier) + 1 };
  });
  return insertRows(tx, resource, rows);
}
