import { AlmanacError } from "../../base/errors/almanac-error";
import { tableInfo } from "../../schema/table-info";
import type { Resource } from "../types";
import { type Field, filterKindOf, isLong, isSortable } from "./field";
import { findField } from "./fields-of";
import { VIEWS } from "./resource-options";

/** `configured` are the names that were given field options. */
export function checkResource(resource: Resource, configured: readonly string[]): void {
  const { admin, fields, computed, titleField, searchFields } = resource;
  const refuse = (
    names: readonly string[],
    isFit: (field: Field | undefined, name: string) => unknown,
    problem: string,
  ): void => {
    const unfit = names.find((name) => !isFit(findField(resource, name), name));
    if (unfit !== undefined)
      throw new AlmanacError("misconfigured", `Resource "${resource.name}": "${unfit}" ${problem}.`);
  };
  const named = (some: readonly { name: string }[]): string[] => some.map(({ name }) => name);
  const shown = [...VIEWS.flatMap((view) => admin[view]), ...admin.sections.flatMap((section) => section.fields)];

  refuse([...configured, ...computed.flatMap(({ uses = [] }) => uses)], Boolean, "is not one of its fields");
  refuse(
    resource.parentField ? [resource.parentField] : [],
    (field) => field?.type === "relation" && !field.many && field.table === resource.tableName && !resource.source,
    "does not point at one record of the same table, so it cannot make a tree",
  );
  refuse(
    resource.source && resource.needsApproval ? ["approval"] : [],
    Boolean,
    "needs drafts, which a source has not",
  );
  refuse(resource.tied.flat(), Boolean, "is tied, but is not one of its fields");
  for (const tie of resource.tied)
    refuse(
      tie,
      (field) => field?.synced === findField(resource, tie[0] ?? "")?.synced,
      `is tied to "${tie[0]}", so both must be synced or neither`,
    );
  refuse(named(computed), (field) => !field, "is both a column and a computed field");
  refuse(shown, (field, name) => field ?? named(computed).includes(name), "is not one of its fields");
  refuse(
    [titleField],
    (field, name) => name === "id" || field?.type === "text",
    "is not a one-line text field, so it cannot name records",
  );
  refuse([titleField], (field) => !field?.private, "names its records, and cannot be private");
  refuse(
    [...searchFields, ...admin.searchFields],
    (field, name) => name === "id" || field?.type === "text" || field?.type === "longText",
    "is not a text field, so it cannot be searched",
  );
  refuse(admin.picture ? [admin.picture] : [], (field) => field?.custom === "image", "is not an image field");
  refuse(admin.whenFilled, (field) => field && !field.required, "is not a field that can be empty");
  refuse(admin.filters, (field) => field && filterKindOf(field), "cannot be filtered by");
  refuse(
    [admin.sort.replace(/^-/, "")],
    (field, name) => (field ? isSortable(field) : ["id", "updatedAt"].includes(name)),
    "cannot be sorted by",
  );
  refuse(
    tableInfo(resource.table).indexed,
    (field) => field && !isLong(field) && field.type !== "url",
    'is too long to index. Name other fields in the table\'s "indexed"',
  );
  refuse(
    named(fields),
    (field) => !field?.unique || field.type === "text",
    "is not a one-line text field, so it cannot be unique",
  );
  refuse(
    named(fields),
    (field, name) => !field?.required || field.hasDefault || admin.new.includes(name) || resource.hooks.length > 0,
    'is required, so it must be in "new"',
  );
  refuse(
    named(resource.recipes),
    () => resource.traits.schedule && resource.traits.version,
    "is a recipe, which needs a table with schedule() and version()",
  );
  if (!resource.source) return;
  refuse(tableInfo(resource.table).traits, () => false, "is a trait, which a resource with a source cannot have");
  refuse(named(admin.scopes), () => false, "is a scope in SQL, which a resource with a source cannot have");
  refuse(named(fields), (field) => !field?.unique, "is unique, which a source has to see to itself");
}
