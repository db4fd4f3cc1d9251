"use client";
import { type ReactNode, useRef } from "react";
import { slugify } from "@/lib/model/fields/slug/slugify";
import { Input } from "../../../ui/controls";
import { type FieldControlProps, textAttributesOf } from "../control-props";

/** Tidies what has been typed. A stored slug is an address that is in use, whatever it would be tidied to. */
export function SlugControl(props: FieldControlProps<"text">): ReactNode {
  const { field, setting, row, onChange } = props;
  const attributes = textAttributesOf(props);
  const { value } = attributes;
  const tidy = (text: unknown): string => slugify(String(text ?? ""), setting.locale);
  const typing = useRef<{ from: string; to: string }>(undefined);

  function finishTyping(): void {
    if (typing.current?.to === value && typing.current.from !== value) onChange(tidy(value));
    typing.current = undefined;
  }

  return (
    <Input
      {...attributes}
      dir="auto"
      autoComplete="off"
      spellCheck={false}
      className="font-mono text-sm"
      placeholder={tidy(row?.[String(field.config?.from)])}
      onChange={({ target }) => {
        typing.current = { from: typing.current?.from ?? value, to: target.value };
        onChange(target.value);
      }}
      onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && finishTyping()}
      onBlur={finishTyping}
    />
  );
}
