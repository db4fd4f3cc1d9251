import type { ReactNode } from "react";
import { Input } from "../../../ui/controls";
import { type FieldControlProps, languageOf, textAttributesOf } from "../control-props";

export function TextControl(props: FieldControlProps<"text">): ReactNode {
  return <Input {...textAttributesOf(props)} {...languageOf(props)} autoComplete="off" />;
}
