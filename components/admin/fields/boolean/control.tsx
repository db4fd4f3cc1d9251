import type { ReactNode } from "react";
import { Select } from "../../../ui/controls";
import { useText } from "../../../ui/use-text";
import { type FieldControlProps, textAttributesOf } from "../control-props";

export function BooleanControl(props: FieldControlProps<"boolean">): ReactNode {
  const t = useText();
  const { readOnly, ...attributes } = textAttributesOf(props);
  return (
    <Select
      {...attributes}
      disabled={readOnly}
      onChange={({ target }) => props.onChange(target.value ? target.value === "true" : null)}
    >
      {!props.field.required && <option value="" />}
      <option value="true">{t("Yes")}</option>
      <option value="false">{t("No")}</option>
    </Select>
  );
}
