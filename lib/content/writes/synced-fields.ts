import { unique } from "../../base/collections/group-by";
import { AlmanacError, invalidFields } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { requireRight } from "../../model/access/context";
import { requireEditLocale, viewableRows } from "../../model/access/locale-rights";
import { owns } from "../../model/inheritance/merge";
import { withTied } from "../../model/inheritance/ownership";
import { namesOf } from "../../model/resources/fields-of";
import type { Config, Context, Resource } from "../../model/types";
import { changedValues, pickValues, type PublishingState, type Row, type Values } from "../../schema/row";
import type { RowWrite } from "./partial-rows";
import { updateEachRow } from "./store-rows";

export function syncedValues(resource: Resource, values: Values): Values {
  return pickValues(values, namesOf(resource.fields.filter((field) => field.synced)));
}

/** Synced fields are edited on the version's global row, or on any of its rows if it has none. */
export function ownsSyncedFields(config: Config, locale: string | undefined, versionRows: readonly Row[]): boolean {
  return locale === config.globalLocale || !versionRows.some((row) => row.locale === config.globalLocale);
}

/**
 * Whether a new row with some values may be one of a version. If the actor sees none of its rows, its synced values are
 * not theirs to be shown, so it can be joined only where they are what the row has anyway.
 */
export function mayJoin(tx: Context, resource: Resource, versionRows: readonly Row[], values: Values): boolean {
  const [member] = versionRows;
  if (!member || viewableRows(tx, versionRows).length > 0) return true;
  return Object.keys(changedValues(values, syncedValues(resource, member))).length === 0;
}

export function nameNotAvailable(name: string | undefined, field = "version"): AlmanacError {
  const message = say('The name "{name}" is not available for a version of this record.', { name });
  return new AlmanacError("conflict", message, [{ field, message }]);
}

interface Write {
  locale: string | undefined;
  base: Values;
  values: Values;
  otherRows: readonly Row[];
}

/** The synced fields that a write makes a partial row take on or give back. */
function movedFields(resource: Resource, { base, values }: Write): string[] {
  if (!values.ownFields) return [];
  const ownedBefore = (name: string): boolean => Boolean(base.ownFields) && owns(base, name);
  return namesOf(resource.fields.filter(({ name, synced }) => synced && ownedBefore(name) !== owns(values, name)));
}

/** A write's changes to synced fields. Throws if they may not be made from its locale, or by its actor. */
export function syncedChanges(tx: Context, resource: Resource, write: Write): Values {
  const changes = changedValues(write.base, syncedValues(resource, write.values));
  const isNews = (name: string): boolean =>
    !owns(write.values, name) || !write.otherRows.some(({ ownFields }) => ownFields?.includes(name));
  const fields = unique([...Object.keys(changes), ...movedFields(resource, write).filter(isNews)]);
  if (fields.length === 0) return changes;
  if (!ownsSyncedFields(tx.config, write.locale, write.otherRows)) {
    const message = say("This is the same in all locales. Change it in {globalLocale}.", {
      globalLocale: tx.config.globalLocale,
    });
    throw invalidFields(fields.map((field) => ({ field, message })));
  }
  requireEditLocale(tx);
  return pickValues({ ...write.base, ...write.values }, fields);
}

/**
 * What a row's changes to synced fields mean for the version's other rows. Its partial rows own what the edited row
 * owns, if that is partial too. Under a whole one, they go on inheriting what they did.
 */
export function syncedWrites(
  resource: Resource,
  edited: PublishingState,
  changes: Values,
  otherRows: readonly Row[],
): RowWrite[] {
  const fields = Object.keys(changes);
  return otherRows.flatMap((row) => {
    if (!row.ownFields) return fields.length > 0 ? { row, values: changes } : [];
    const owned = fields.filter((name) => owns(edited.ownFields ? edited : row, name));
    const ownFields = withTied(resource, [...row.ownFields.filter((name) => !fields.includes(name)), ...owned]);
    const values = changedValues(row, {
      ...pickValues(
        changes,
        fields.filter((name) => owned.includes(name) || owns(row, name)),
      ),
      ownFields,
    });
    return Object.keys(values).length > 0 ? { row, values } : [];
  });
}

/** Carries a write's changes to synced fields into the version's other rows, or refuses them. */
export async function syncVersion(tx: Context, resource: Resource, write: Write): Promise<void> {
  const changes = syncedChanges(tx, resource, write);
  if (Object.keys(changes).length === 0) return;
  // The row that is edited may be hidden while another locale's, which changes with it, is not.
  if (write.otherRows.some((row) => row.publishReady !== false)) requireRight(tx, "publish", resource);
  await updateEachRow(
    tx,
    resource,
    syncedWrites(resource, { ...write.base, ...write.values }, changes, write.otherRows),
    "sync",
  );
}
