import type { ReactNode } from "react";
import { Textarea } from "../../../ui/controls";
import { type FieldControlProps, languageOf, textAttributesOf } from "../control-props";

export function LongTextControl(props: FieldControlProps<"longText">): ReactNode {
  return <Textarea {...textAttributesOf(props)} {...languageOf(props)} />;
}
