import { AlmanacError, invalidField } from "../../base/errors/almanac-error";
import { say } from "../../base/errors/say";
import { recordRows } from "../../content/reads/record-rows";
import { requireRow, type RowAddress, rowsOfVersion } from "../../content/writes/address";
import { seenResource, wholeResource } from "../../model/access/seen";
import { headOf } from "../../model/fields/group/paths";
import { findField } from "../../model/resources/fields-of";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import type { Place } from "./thread-rights";

export type PlaceAddress = RowAddress & { path?: string | null };

/** Where a new thread would be. A record whose first version is renamed or gone needs no version named either. */
export async function newPlace(context: Context, resource: Resource, address: PlaceAddress): Promise<Place> {
  const { config } = context;
  const rows = await recordRows(context, resource, address.id);
  if (resource.source)
    throw new AlmanacError("invalid", say("These records are kept elsewhere, and cannot have comments."));
  const [oldest] = [...rowsOfVersion(config, rows, address.version), ...rows] as [Row];
  const version = address.version ?? oldest.version;
  const isGlobal = rowsOfVersion(config, rows, version).some(({ locale }) => locale === config.globalLocale);
  const row = requireRow(config, rows, { version, locale: address.locale ?? (isGlobal ? undefined : oldest.locale) });
  const { path = null } = address;
  if (path !== null && !findField(seenResource(context, resource), headOf(path)))
    throw invalidField("path", say("There is no field {name}.", { name: JSON.stringify(headOf(path)) }));
  return { resource: wholeResource(context, resource), rows, row, path };
}
