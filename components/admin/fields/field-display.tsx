"use client";
import type { ReactNode } from "react";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { Field } from "@/lib/resources/field";
import type { Values } from "@/lib/schema/row";
import { useFieldViews } from "../plugins/admin-plugins";
import { useValueText } from "./use-value-text";

export interface FieldDisplayProps {
  field: Field;
  value: unknown;
  /** The values beside it, as far as they are at hand. */
  row?: Values;
  titles: RelatedTitles;
  /** It has one line, as in a list. */
  isBrief: boolean;
}

/** A stored value for reading. */
export function FieldDisplay(props: FieldDisplayProps): ReactNode {
  const { field, value, row, titles } = props;
  const text = useValueText(titles);
  const { Display } = useFieldViews()(field);
  if (Display && value !== null && value !== undefined) return <Display {...props} />;
  return <bdi suppressHydrationWarning>{text(field, value, row)}</bdi>;
}
