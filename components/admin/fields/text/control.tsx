"use client";
import { type ReactNode, useState } from "react";
import { Input } from "../../../ui/controls";
import { type FieldControlProps, languageOf, textAttributesOf } from "../control-props";
import { LongTextControl } from "../long-text/control";

/** An input drops line ends, so a text that came with some, as from an import, gets a box that shows them. */
export function TextControl(props: FieldControlProps<"text">): ReactNode {
  const attributes = textAttributesOf(props);
  const [hasLines, setHasLines] = useState(false);
  if (!hasLines && /[\r\n]/.test(attributes.value)) setHasLines(true);
  return hasLines ? (
    <LongTextControl {...props} />
  ) : (
    <Input {...attributes} {...languageOf(props)} autoComplete="off" />
  );
}
