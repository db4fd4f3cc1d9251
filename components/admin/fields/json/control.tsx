import type { ReactNode } from "react";
import { Textarea } from "../../../ui/controls";
import { type FieldControlProps, textAttributesOf } from "../control-props";

export function JsonControl(props: FieldControlProps<"json">): ReactNode {
  return <Textarea {...textAttributesOf(props)} dir="ltr" spellCheck={false} className="font-mono text-sm" />;
}
