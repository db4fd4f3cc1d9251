import { can } from "../../model/access/context";
import { seenResource } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { originOf } from "../../model/inheritance/merge";
import { isLong } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { noting } from "./sightings";

/** For a probe: a row, and the rows included in it, with a note after each text that the actor could edit. */
export function noteContent(context: Context, resource: Resource, row: Row): Row {
  const noted = { ...row };
  const editable = can(context, "edit", resource) ? seenResource(context, resource).fields : [];
  for (const field of resource.fields) {
    const value = row[field.name];
    if (field.type === "relation") {
      const note = (related: unknown): unknown =>
        typeof related === "object" && related
          ? noteContent(context, resourceOfTable(context.config, field.table), related as Row)
          : related;
      noted[field.name] = Array.isArray(value) ? value.map(note) : note(value);
    } else if (
      typeof value === "string" &&
      (field.type === "text" || isLong(field)) &&
      editable.some(({ name, readOnly }) => name === field.name && !readOnly)
    ) {
      const { version, locale } = originOf(row, field.name);
      const place = { version: version ?? undefined, locale: locale ?? undefined };
      const mark = noting({ resource: resource.name, id: row.id, ...place, field: field.name });
      noted[field.name] = field.type === "richText" ? value.replace(/(?<=^|>)[^<]+/g, mark) : mark(value);
    }
  }
  return noted;
}
