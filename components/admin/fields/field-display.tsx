"use client";
import type { ReactNode } from "react";
import { useFieldViews } from "../plugins/admin-plugins";
import type { FieldDisplayProps } from "./field-display-props";
import { useValueText } from "./use-value-text";

/** A stored value for reading. */
export function FieldDisplay(props: FieldDisplayProps): ReactNode {
  const { field, value, row, titles } = props;
  const text = useValueText(titles);
  const { Display } = useFieldViews()(field);
  if (Display && value !== null && value !== undefined) return <Display {...props} />;
  return <bdi suppressHydrationWarning>{text(field, value, row)}</bdi>;
}
