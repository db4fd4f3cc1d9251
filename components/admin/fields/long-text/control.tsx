import type { ReactNode } from "react";
import { Textarea } from "../../../ui/controls";
import { attributesOf, type FieldControlProps, languageOf } from "../control-props";

const LINE_END = /\r\n?|\n/g;

/** A browser gives every line end as LF. The text keeps its own, and new lines get its first. */
function withLineEndsOf(before: string, typed: string): string {
  if (!before.includes("\r")) return typed;
  const ends = before.match(LINE_END) ?? [];
  const lines = typed.split("\n");
  const endBefore = (position: number): string | undefined => ends[lines.length === ends.length + 1 ? position - 1 : 0];
  return lines.map((line, position) => (position > 0 ? endBefore(position) + line : line)).join("");
}

export function LongTextControl(props: FieldControlProps<"longText" | "text">): ReactNode {
  const text = String(props.value ?? "");
  return (
    <Textarea
      {...attributesOf(props)}
      {...languageOf(props)}
      value={text.replace(LINE_END, "\n")}
      onChange={({ target }) => props.onChange(withLineEndsOf(text, target.value))}
    />
  );
}
