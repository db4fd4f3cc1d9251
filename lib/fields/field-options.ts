// A plugin may name this path to add its field types to `FieldTypeConfigs`.
export type * from "../model/fields/field-options";
