import { can } from "../../model/access/context";
import { seenResource } from "../../model/access/seen";
import { resourceOfTable } from "../../model/config/find-resource";
import { fieldsByPath, headOf, isNested, kindAt, valueAt, withValueAt } from "../../model/fields/group/paths";
import { originOf } from "../../model/inheritance/merge";
import { isLong } from "../../model/resources/field";
import type { Context, Resource } from "../../model/types";
import type { Row, Values } from "../../schema/row";
import { noting } from "./sightings";

/** For a probe: a row, and the rows included in it, with a note after each text that the actor could edit. */
export function noteContent(context: Context, resource: Resource, row: Row): Row {
  const editable = can(context, "edit", resource) ? seenResource(context, resource).fields : [];
  return fieldsByPath(resource.fields, row).reduce<Values>(
    (noted, field) => {
      const { name: path } = field;
      const value = valueAt(row, path);
      if (field.type === "relation") {
        const note = (related: unknown): unknown =>
          typeof related === "object" && related
            ? noteContent(context, resourceOfTable(context.config, field.table), related as Row)
            : related;
        return withValueAt(noted, path, Array.isArray(value) ? value.map(note) : note(value));
      }
      const isText = typeof value === "string" && (field.type === "text" || isLong(field));
      if (!isText || !editable.some(({ name, readOnly }) => name === headOf(path) && !readOnly)) return noted;
      // A text inside a list that is not translated may well be an address or a code, which a note would break.
      if (isNested(path) && resource.traits.locale && !field.translated) return noted;
      const { version, locale } = originOf(row, path);
      const place = { version: version ?? undefined, locale: locale ?? undefined };
      const kind = isNested(path) && { kind: kindAt(resource.fields, row, path) };
      const mark = noting({ resource: resource.name, id: row.id, ...place, field: path, ...kind });
      return withValueAt(noted, path, field.type === "richText" ? value.replace(/(?<=^|>)[^<]+/g, mark) : mark(value));
    },
    { ...row },
  ) as Row;
}
