import type { Actor } from "../access/context";
import { deliveredResource } from "../access/seen";
import type { Config } from "../config/config";
import { resourceOfTable } from "../config/find-resource";
import { relationFields } from "../content/related";
import { customTypeOf, slotsOf } from "../fields/custom-type";
import type { Status } from "../publishing/status";
import { namesOf } from "../resources/fields-of";
import type { Resource } from "../resources/resource";
import { pickValues, type Row, type Values } from "../schema/row";

/** A live row as the caller may see it: nothing of its schedule or its history. */
export function publicItem(caller: { config: Config; actor?: Actor }, whole: Resource, row: Row): Values {
  const resource = deliveredResource(caller, whole);
  const item = pickValues(row, ["id", ...namesOf(resource.fields), "version", "locale"]);
  for (const { name, table } of relationFields(resource)) {
    const serialize = (related: unknown): unknown =>
      related && typeof related === "object"
        ? publicItem(caller, resourceOfTable(caller.config, table), related as Row)
        : related;
    const value = item[name];
    item[name] = Array.isArray(value) ? value.map(serialize) : serialize(value);
  }
  const presented = resource.fields.filter(({ custom, type }) => custom !== undefined || type === "group");
  for (const { name } of presented) item[name] = structuredClone(item[name]);
  for (const { owner, field } of [...slotsOf(presented, item)]) {
    const present = customTypeOf(caller.config, field)?.present;
    if (present) owner[field.name] = present(owner[field.name], field, caller.config);
  }
  return item;
}

/** A stored row, for someone with a token. */
export function editorRow(resource: Resource, row: Row, status: Status): Values {
  const fields = namesOf([...resource.fields, ...resource.publishingFields]);
  return { ...pickValues(row, ["id", "version", "locale", ...fields, "revision", "createdAt", "updatedAt"]), status };
}
