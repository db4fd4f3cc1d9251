import type { ReactNode } from "react";
import { attributesOf, type FieldControlProps } from "../control-props";
import { DateInput } from "./date-input";

export function DateControl(props: FieldControlProps<"date">): ReactNode {
  return <DateInput {...attributesOf(props)} value={String(props.value ?? "")} onChange={props.onChange} />;
}
