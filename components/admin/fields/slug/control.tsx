import type { ReactNode } from "react";
import { slugify } from "@/lib/fields/slug/slugify";
import { Input } from "../../../ui/controls";
import { type FieldControlProps, textAttributesOf } from "../control-props";

export function SlugControl(props: FieldControlProps<"text">): ReactNode {
  const { field, setting, row, readOnly, onChange } = props;
  const attributes = textAttributesOf(props);
  const tidy = (text: unknown): string => slugify(String(text ?? ""), setting.locale);
  return (
    <Input
      {...attributes}
      dir="auto"
      autoComplete="off"
      spellCheck={false}
      className="font-mono text-sm"
      placeholder={tidy(row?.[String(field.config?.from)])}
      onBlur={() => readOnly || onChange(tidy(attributes.value))}
    />
  );
}
