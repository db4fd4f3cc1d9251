import { anyItemFields, holdsItems } from "../../model/fields/group/items";
import type { Field } from "../../model/resources/field";

export const isMediaField = ({ custom }: Field): boolean => custom === "image" || custom === "file";

/** The image and file fields among these, with those inside groups. */
export function mediaFieldsIn(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) =>
    holdsItems(field) ? mediaFieldsIn(anyItemFields(field)) : isMediaField(field) ? field : [],
  );
}

/** The columns that an upload can be in. */
export function fieldsHoldingMedia({ fields }: { fields: readonly Field[] }): Field[] {
  return fields.filter((field) => mediaFieldsIn([field]).length > 0);
}
