import type { ReactNode } from "react";
import dynamic from "next/dynamic";
import { attributesOf, type FieldControlProps } from "../control-props";

const RichTextInput = dynamic(async () => (await import("./rich-text-input")).RichTextInput, {
  ssr: false,
  loading: () => <div className="h-34 rounded-md border border-edge" />,
});

export function RichTextControl(props: FieldControlProps<"richText">): ReactNode {
  const { field, setting, value, onChange } = props;
  return (
    <RichTextInput {...attributesOf(props)} {...{ field, setting }} value={String(value ?? "")} onChange={onChange} />
  );
}
