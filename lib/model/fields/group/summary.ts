import { readableText } from "../../../base/rich-text/readable-text";
import { slotsOf } from "../custom-type";
import { itemFields } from "./items";
import { type Field, isLong } from "../../resources/field";
import type { Values } from "../../../schema/row";

/** An item's first words, by which a person knows it. It takes entries as well as values. */
export function summaryOf(field: Field, item: Values): string {
  for (const { owner, field: inner } of slotsOf(itemFields(field, item), item)) {
    const value = owner[inner.name];
    if (!value || !(inner.type === "text" || isLong(inner))) continue;
    // Only the beginning is shown, so the rest need not be read.
    const beginning = String(value).slice(0, 400);
    return inner.type === "richText"
      ? readableText(beginning.replace(/<\/(p|h\d|li|t[dh])>|<br>/g, " ").replace(/<[^>]*>?/g, ""))
      : beginning;
  }
  return "";
}
