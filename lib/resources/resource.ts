import type { ResourceAction } from "../actions/action";
import type { Computed } from "../fields/computed";
import type { ContentTable, FieldOf } from "../schema/table-info";
import type { TraitName } from "../schema/traits";
import type { Field } from "./field";
import type { RecordSource } from "./record-source";
import type { ResourceOptions, Scope, Section, Validator, ViewName, WriteHooks } from "./resource-options";

/** A table and what its author has said about it, before the plugins have had their say. */
export interface ResourceDefinition {
  table: ContentTable;
  options: ResourceOptions;
}

/** A table as the admin, the API and the command line see it. */
export interface Resource extends ResourceDefinition {
  name: string;
  label: string;
  singularLabel: string;
  tableName: string;
  traits: Record<TraitName, boolean>;
  /** The author's own fields. */
  fields: readonly Field[];
  /** The fields of the traits that an editor may set. */
  publishingFields: readonly Field[];
  computed: readonly Computed[];
  /** A text field, or `id`. */
  titleField: string;
  slugField: string | undefined;
  searchFields: readonly string[];
  admin: Record<ViewName | "searchFields" | "filters", readonly string[]> & {
    sections: readonly Section[];
    scopes: readonly (Scope & { name: string; label: string })[];
    sort: string;
    group: string | undefined;
    opens: "edit" | "show";
  };
  actions: readonly ResourceAction[];
  validators: readonly Validator[];
  hooks: readonly WriteHooks[];
  isSingle: boolean;
  source: RecordSource | undefined;
  createInAnyLocale: boolean;
  sitePath: ResourceOptions["sitePath"];
}

/** Registers a table. Everything left out is inferred from its columns. */
export function resource<Table extends ContentTable, Computed extends string = never>(
  table: Table,
  options: ResourceOptions<NoInfer<Table["$inferSelect"]>, NoInfer<FieldOf<Table>>, Computed> = {},
): ResourceDefinition {
  return { table, options: options as ResourceOptions };
}
