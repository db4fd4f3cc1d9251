import type { ReactNode } from "react";
import { Input } from "../../../ui/controls";
import { type FieldControlProps, textAttributesOf } from "../control-props";

export function UrlControl(props: FieldControlProps<"url">): ReactNode {
  return <Input {...textAttributesOf(props)} inputMode="url" dir="ltr" autoComplete="off" />;
}
