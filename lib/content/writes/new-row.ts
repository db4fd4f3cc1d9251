import { z } from "zod";
import { groupBy } from "../../base/collections/group-by";
import { AlmanacError } from "../../base/errors/almanac-error";
import { parseInput } from "../../base/errors/parse";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { requireEditLocale } from "../../model/access/locale-rights";
import { owns } from "../../model/inheritance/merge";
import { itemLists, partialChanges } from "../../model/inheritance/ownership";
import { inheritedValues } from "../../model/inheritance/shown-row";
import { namesOf } from "../../model/resources/fields-of";
import { versionNameSchema } from "../../model/resources/value-schemas";
import type { Context, Resource } from "../../model/types";
import { pickValues, type Row, type Values } from "../../schema/row";
import { keepPlans } from "../drafts/plans";
import { placement } from "./address";
import { holdBack, type Holding } from "./hold-back";
import { insertRows, trashedRows } from "./store-rows";

export const contentOf = (resource: Resource, row: Values): Values => pickValues(row, namesOf(resource.fields));

/** What a copy of a row takes along. A market that a record is kept out of must not get it through a sale. */
export const copyOf = (resource: Resource, row: Values): Values => ({
  ...contentOf(resource, row),
  ...pickValues(row, ["withheld"]),
});

/** Makes a copy own nothing. A market that the record is kept out of stays so, since that is inherited too. */
export const inheriting = (copy: Values): Values => ({
  ...copy,
  ownFields: [],
  ...("withheld" in copy && { withheld: false }),
});

/** What makes a copy own just what its source does. */
export const ownershipOf = (row: Row): Values => (row.ownFields ? pickValues(row, ["ownFields", "ownItems"]) : {});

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

/** For a row that is only there to carry a draft. */
export function requireCreateDraftRow(tx: Context, resource: Resource, locale: string): void {
  requireRight(tx, "edit", resource);
  requireEditLocale(tx, resource.traits.locale ? locale : undefined);
}

/** For a copy that is held back. Without readiness or a schedule it takes its fallback's place, which is to publish. */
export function requireCreateHeldRow(tx: Context, resource: Resource, locale: string): void {
  (resource.traits.schedule ? requireCreateDraftRow : requireCreateRow)(tx, resource, locale);
}

export function requireCreateRow(tx: Context, resource: Resource, locale: string): void {
  requireCreateDraftRow(tx, resource, locale);
  if (!resource.traits.visible) requireRight(tx, "publish", resource);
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

/** A new partial row is given whole lists, and keeps only how they differ. */
function withItemChanges(tx: Context, resource: Resource, rows: readonly Row[], placed: readonly Values[]): Values[] {
  const ownsList = (values: Values): boolean =>
    Boolean(values.ownFields) && !values.ownItems && itemLists(resource).some(({ name }) => owns(values, name));
  return placed.map((values) => {
    if (!ownsList(values)) return values;
    const inherited = inheritedValues(
      tx.config,
      resource,
      { publishReady: !resource.traits.visible, ...values },
      rows,
      tx.now().getTime(),
    );
    return partialChanges(resource, { ...values, ownFields: [] }, values, inherited);
  });
}

async function placeAll(tx: Context, resource: Resource, additions: readonly Addition[]): Promise<Values[]> {
  const ids = additions.map(({ id }) => id);
  const trashed = groupBy(await trashedRows(tx, resource, ids), (row) => row.id);
  return additions.flatMap((addition) =>
    withItemChanges(tx, resource, addition.rows, placeRows(resource, addition, trashed.get(addition.id) ?? [])),
  );
}

/** Takes at most one new version for each record, since each is placed after those that exist. */
export async function addRows(tx: Context, resource: Resource, additions: readonly Addition[]): Promise<Row[]> {
  return insertRows(tx, resource, await placeAll(tx, resource, additions));
}

/** The same for rows that must change nothing that visitors get. They are returned record by record. */
export async function addHeldRows(
  tx: Context,
  resource: Resource,
  additions: readonly Addition[],
  holding?: Holding,
): Promise<Row[]> {
  const present = new Map<unknown, readonly Row[]>(additions.map(({ id, rows }) => [id, rows]));
  const records = [...groupBy(await placeAll(tx, resource, additions), ({ id }) => id)];
  const planned = records.flatMap(([, own]) => own);
  const holds = records.flatMap(([id, own]) => holdBack(tx, resource, present.get(id) ?? [], own, holding));
  const stored = planned.map((values, index) => ({ ...values, ...holds[index] }));
  const written = await insertRows(tx, resource, stored);
  await keepPlans(tx, resource, written, planned, holds);
  return written;
}

/** A name that none of a record's versions has: "Sale", else "Sale 2". */
export function freeVersionName(rows: readonly Row[], wanted: string): string {
  const stem = versionNameSchema.safeParse(wanted).data ?? "Version";
  let name = stem;
  for (let n = 2; rows.some((row) => row.version === name); n++)
    name = `${[...stem].slice(0, 36).join("").trim()} ${n}`;
  return name;
}
