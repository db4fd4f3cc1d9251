import type { ContentTable, FieldOf } from "../../schema/table-info";
import type { ResourceDefinition, ResourceOptions } from "../types";

/** Registers a table. Everything left out is inferred from its columns. */
export function resource<Table extends ContentTable, Computed extends string = never>(
  table: Table,
  options: ResourceOptions<NoInfer<Table["$inferSelect"]>, NoInfer<FieldOf<Table>>, Computed> = {},
): ResourceDefinition {
  return { table, options: options as ResourceOptions };
}
