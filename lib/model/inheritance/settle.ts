// What follows for a record's partial rows from a write to any of its rows.
import { groupBy } from "../../base/collections/group-by";
import { pickValues, type Row, type Values } from "../../schema/row";
import { namesOf } from "../resources/fields-of";
import type { Config, Resource } from "../types";
import { laidOver, mergeStack, ownerOf, owns } from "./merge";
import { changedFields, withTied } from "./ownership";
import { inheritedValues, stackUnder } from "./shown-row";

/** The values of the synced fields that a version's partial rows must own, so that all its locales agree. */
function syncedToOwn(
  config: Config,
  resource: Resource,
  members: readonly Row[],
  rows: readonly Row[],
  now: number,
): Values {
  const [partial, whole] = [members.filter(({ ownFields }) => ownFields), members.find(({ ownFields }) => !ownFields)];
  // Under a copy of another version that is closer to its market, a row would never get to its own version's value.
  const cutOff = partial.flatMap((row) => {
    const stack = whole ? stackUnder(config, row, rows, now) : [];
    const base = stack.at(-1);
    return base && base.version !== row.version && base.locale !== whole?.locale ? [mergeStack(stack) as Row] : [];
  });
  const synced = namesOf(resource.fields.filter((field) => field.synced));
  const owned = synced.filter(
    (name) =>
      partial.some((row) => owns(row, name)) ||
      cutOff.some((got) => changedFields(resource, got, whole ?? {}).includes(name)),
  );
  return Object.fromEntries(
    withTied(resource, owned).map((name) => [name, (ownerOf(partial, name) ?? whole ?? partial[0])?.[name]]),
  );
}

/**
 * A record's rows as they should be stored. Partial rows agree on their synced fields, know what each owned field has
 * replaced, and hold a copy of what they inherit, by which the admin's lists search and sort.
 */
export function settledRows(config: Config, resource: Resource, stored: readonly Row[], now: number): Row[] {
  const versions = groupBy(stored, ({ version }) => version);
  const synced = new Map([...versions].map(([name, own]) => [name, syncedToOwn(config, resource, own, stored, now)]));
  const rows = stored.map((row): Row => {
    if (!row.ownFields) return row;
    const lacking = Object.entries(synced.get(row.version) ?? {}).filter(([name]) => !owns(row, name));
    const ownFields = withTied(resource, [...row.ownFields, ...lacking.map(([name]) => name)]);
    return { ...row, ...Object.fromEntries(lacking), ownFields };
  });
  return rows.map((row) => {
    const inherited = row.ownFields && inheritedValues(config, resource, row, rows, now);
    if (!inherited) return row;
    const replacing = (row.ownFields ?? []).filter((name) => !row.ownItems?.[name]);
    const replaced = pickValues({ ...inherited, ...row.replacedValues }, replacing);
    return {
      ...row,
      ...inherited,
      ...laidOver(inherited, row),
      replacedValues: replacing.length > 0 ? replaced : null,
    };
  });
}
