// What an actor sees of resources and rows. Lists, forms, diffs and the API are all generated from a resource's
// fields, so handing them a narrowed resource keeps a hidden field out of every one of them.
import { inArray, type SQL } from "drizzle-orm";
import { say } from "../../base/errors/say";
import type { Row, Values } from "../../schema/row";
import { systemColumns } from "../../schema/table-info";
import { resourceOfTable } from "../config/find-resource";
import type { Field } from "../resources/field";
import type { Resource } from "../types";
import { type Asker, can, forbidden, requireRight, roleOf } from "./context";
import { canViewLocale, viewableLocales, viewsAllLocales } from "./locale-rights";

/** The resource as it is configured, given itself or any narrowing of it. */
export const wholeResource = ({ config }: Pick<Asker, "config">, { tableName }: Resource): Resource =>
  resourceOfTable(config, tableName);

const narrowings = new WeakMap<Resource, Map<string, Resource>>();

/** Equal narrowings are one object, under which their queries are kept. */
function withFields(resource: Resource, fields: readonly Field[]): Resource {
  const key = fields.map(({ name, readOnly }) => (readOnly ? `!${name}` : name)).join();
  const known = narrowings.get(resource) ?? new Map<string, Resource>();
  if (!known.has(key)) narrowings.set(resource, known.set(key, narrow(resource, fields)));
  return known.get(key) as Resource;
}

function narrow(resource: Resource, fields: readonly Field[]): Resource {
  const kept = (names: readonly string[]): string[] =>
    names.filter((name) => fields.some((field) => field.name === name));
  const searched = (names: readonly string[]): string[] =>
    kept(names).length > 0 ? kept(names) : [resource.titleField];
  const admin = {
    ...resource.admin,
    filters: kept(resource.admin.filters),
    searchFields: searched(resource.admin.searchFields),
  };
  return { ...resource, fields, searchFields: searched(resource.searchFields), admin };
}

/** A relation is hidden with the resource that it points at. */
function isHidden(asker: Asker, resource: Resource, field: Field): boolean {
  if (roleOf(asker).resources?.[resource.name]?.hidden?.includes(field.name)) return true;
  return field.type === "relation" && !can(asker, "read", resourceOfTable(asker.config, field.table));
}

/** Without the fields that the actor may not read, and with those marked that they may not change. */
export function seenResource(asker: Asker, given: Resource): Resource {
  requireRight(asker, "read", given);
  const resource = wholeResource(asker, given);
  const { resources, actions } = roleOf(asker);
  if (!resources && actions.includes("read")) return resource;
  const editable = resources?.[resource.name]?.editable;
  const fields = resource.fields.filter((field) => !isHidden(asker, resource, field));
  return withFields(
    resource,
    fields.map((field) => (editable && !editable.includes(field.name) ? { ...field, readOnly: true } : field)),
  );
}

export function seenResources(asker: Asker): Resource[] {
  requireRight(asker, "read");
  return asker.config.resources
    .filter((resource) => can(asker, "read", resource))
    .map((resource) => seenResource(asker, resource));
}

/** For reading what is live, which takes no right: an actor who may not read the resource gets what a visitor does. */
export function deliveredResource(
  { config, actor }: Pick<Asker, "config"> & Partial<Asker>,
  resource: Resource,
): Resource {
  if (actor && can({ config, actor }, "read", resource)) return seenResource({ config, actor }, resource);
  return resource.fields.some((field) => field.private)
    ? withFields(
        resource,
        resource.fields.filter((field) => !field.private),
      )
    : resource;
}

export function seenValues<Given extends Values>(asker: Asker, resource: Resource, values: Given): Given {
  const hidden = wholeResource(asker, resource).fields.filter((field) => isHidden(asker, resource, field));
  if (hidden.length === 0) return values;
  const isSeen = (name: string): boolean => !hidden.some((field) => field.name === name);
  const seenOf = (all: Values): Values => Object.fromEntries(Object.entries(all).filter(([name]) => isSeen(name)));
  const { ownFields, ownItems, replacedValues, inheritedFrom } = values as Partial<Row>;
  const origins = inheritedFrom?.map((origin) => ({ ...origin, fields: origin.fields.filter(isSeen) }));
  return {
    ...seenOf(values),
    ...(origins && { inheritedFrom: origins.filter(({ fields }) => fields.length > 0) }),
    ...(ownFields && { ownFields: ownFields.filter(isSeen) }),
    ...(ownItems && { ownItems: seenOf(ownItems) }),
    ...(replacedValues && { replacedValues: seenOf(replacedValues) }),
  } as Given;
}

/** Without the rows in locales, and the values in fields, that the actor may not see. */
export function seenRows(asker: Asker, resource: Resource, rows: readonly Row[]): Row[] {
  return rows.filter(({ locale }) => canViewLocale(asker, locale)).map((row) => seenValues(asker, resource, row));
}

/** The same choice of rows, in SQL. */
export function inViewableLocale(asker: Asker, { table, traits }: Resource): SQL | undefined {
  return traits.locale && !viewsAllLocales(asker)
    ? inArray(systemColumns(table).locale, [...viewableLocales(asker)])
    : undefined;
}

/** The site's own pages may show any resource and field, so previewing them takes the right to read all. */
export function canPreview(asker: Asker, locale: string): boolean {
  const isOpen = (resource: Resource): boolean =>
    can(asker, "read", resource) && !resource.fields.some((field) => isHidden(asker, resource, field));
  return can(asker, "read") && asker.config.resources.every(isOpen) && canViewLocale(asker, locale);
}

/** A link shows all locales to someone who has no rights of their own, which is a kind of publishing. */
export function canSharePreviews(asker: Asker): boolean {
  const { config } = asker;
  return (
    config.locales.every((locale) => canPreview(asker, locale)) &&
    config.resources.every((resource) => can(asker, "publish", resource))
  );
}

export function requireSharePreviews(asker: Asker): void {
  if (!canSharePreviews(asker))
    throw forbidden(say("Sharing a preview takes the right to see and publish everything."));
}
