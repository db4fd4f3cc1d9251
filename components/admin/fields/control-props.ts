import type { RefCallback } from "react";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import { languageAttributes } from "@/lib/model/localization/display";
import type { Field, FieldOfType, FieldType } from "@/lib/model/resources/field";
import type { Values } from "@/lib/schema/row";
import type { ControlProps } from "../../ui/labelled";

/** What all the fields of one row have in common. */
export interface FieldSetting {
  /** The row's locale, which its text is written in. */
  locale: string;
  zone: string;
  titles: RelatedTitles;
}

export interface FieldControlProps<Type extends FieldType = FieldType> extends ControlProps {
  /** For the element that takes the focus when the field has an error. */
  ref?: RefCallback<HTMLElement>;
  field: FieldOfType<Type>;
  setting: FieldSetting;
  /** The entry, which for most types is text. */
  value: unknown;
  onChange: (entry: unknown) => void;
  readOnly: boolean;
  /** The entries beside it, where it is in a form. */
  row?: Values;
  /** For a group: by item, then by field. */
  innerErrors?: unknown;
  /** For a list in a partial row: the entry that it would have without changes of its own. */
  inherited?: unknown;
  /** For a list: its own path, which is its name unless it lies in another. */
  path?: string;
}

export type Attributes = ControlProps & Pick<FieldControlProps, "ref" | "readOnly">;

/** What every control passes to its element. */
export function attributesOf(props: Attributes): Attributes {
  return {
    id: props.id,
    "aria-describedby": props["aria-describedby"],
    "aria-invalid": props["aria-invalid"],
    ref: props.ref,
    readOnly: props.readOnly,
  };
}

/** The same, for an element whose value is the entry. */
export function textAttributesOf(
  props: FieldControlProps,
): Attributes & { value: string; onChange: (event: { target: { value: string } }) => void } {
  return {
    ...attributesOf(props),
    value: String(props.value ?? ""),
    onChange: ({ target }) => props.onChange(target.value),
  };
}

/** A synced field is the same in every locale, so it has no language. */
export function languageOf({ field, setting, value }: { field: Field; setting: FieldSetting; value: unknown }): {
  lang?: string;
  dir?: string;
} {
  return field.synced
    ? { dir: "auto" }
    : { ...languageAttributes(setting.locale), ...(Boolean(value) && { dir: "auto" }) };
}
