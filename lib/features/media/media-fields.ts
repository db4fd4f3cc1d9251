import { anyItemFields, holdsItems, nestedFields } from "../../model/fields/group/items";
import type { Field } from "../../model/resources/field";

export const isMediaField = ({ custom }: Field): boolean => custom === "image" || custom === "file";

/** The image and file fields among these, with those inside groups. */
export function mediaFieldsIn(fields: readonly Field[]): Field[] {
  return fields.flatMap((field) =>
    holdsItems(field) ? mediaFieldsIn(anyItemFields(field)) : isMediaField(field) ? field : [],
  );
}

export const holdsRichText = (field: Field): boolean => nestedFields([field]).some(({ type }) => type === "richText");

/** The columns that an upload can be in. The texts of a resource with a `source` take no images. */
export function fieldsHoldingMedia({ fields, source }: { fields: readonly Field[]; source?: unknown }): Field[] {
  return fields.filter((field) => mediaFieldsIn([field]).length > 0 || (!source && holdsRichText(field)));
}
