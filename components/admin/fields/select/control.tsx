import type { ReactNode } from "react";
import { Select } from "../../../ui/controls";
import { type FieldControlProps, textAttributesOf } from "../control-props";

export function SelectControl(props: FieldControlProps<"select">): ReactNode {
  const { readOnly, ...attributes } = textAttributesOf(props);
  const { options, optionLabels } = props.field;
  return (
    <Select {...attributes} disabled={readOnly}>
      {[...new Set(["", ...options, attributes.value])].map((option) => (
        <option key={option} value={option}>
          {optionLabels?.[option] ?? option}
        </option>
      ))}
    </Select>
  );
}
