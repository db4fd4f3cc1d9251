// A front end's page names a field only by its record. Which version and language it comes from is worked out here.
import { z } from "zod";
import { AlmanacError } from "../base/errors/almanac-error";
import { say } from "../base/errors/say";
import type { View } from "../content/addresses/site-paths";
import { getRow } from "../content/reads/read";
import type { FieldSubject } from "../features/messages/sightings";
import { can, forbidden } from "../model/access/context";
import { canPreview, seenResource } from "../model/access/seen";
import { byId, locale, text } from "../model/contracts/schemas";
import { fieldAt, kindAt } from "../model/fields/group/paths";
import { originOf } from "../model/inheritance/merge";
import { resolveLocale } from "../model/localization/locales";
import { isLong } from "../model/resources/field";
import type { Context, Resource } from "../model/types";

export const markSchema = z.object({ ...byId.shape, field: text, locale });

export interface MarkedField {
  subject: FieldSubject;
  /** The user can edit it where it stands. Anything else is for the record's form. */
  isEditableText: boolean;
}

export async function markedField(
  context: Context,
  resource: Resource,
  mark: z.output<typeof markSchema>,
  modes: View | undefined,
): Promise<MarkedField> {
  const market = resolveLocale(context.config, mark.locale);
  if (!canPreview(context, market)) throw forbidden(say("A preview takes the right to see everything in its locale."));
  const row = await getRow(context, resource, mark.id, { ...modes, locale: market });
  const field = row && fieldAt(seenResource(context, resource).fields, row, mark.field);
  if (!row || !field) throw new AlmanacError("not-found", say("There is no such field."));
  const { version, locale: from } = originOf(row, mark.field);
  const place = { version: version ?? undefined, locale: from ?? undefined };
  const kind = kindAt(resource.fields, row, mark.field);
  return {
    subject: { resource: resource.name, id: row.id, ...place, field: mark.field, kind },
    isEditableText: (field.type === "text" || isLong(field)) && !field.readOnly && can(context, "edit", resource),
  };
}
