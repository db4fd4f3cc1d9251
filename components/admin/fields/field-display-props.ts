import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { Field } from "@/lib/model/resources/field";
import type { Values } from "@/lib/schema/row";

export interface FieldDisplayProps {
  field: Field;
  value: unknown;
  /** The values beside it, as far as they are at hand. */
  row?: Values;
  titles: RelatedTitles;
  /** It has one line, as in a list. */
  isBrief: boolean;
}
