import { useFormatter } from "next-intl";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import type { Field } from "@/lib/resources/field";
import { readableText } from "@/lib/rich-text/readable-text";
import { useText } from "../../ui/use-text";
import { useTimes } from "../time/use-times";

/** A stored value in words. An empty one gives an empty text. */
export type ValueText = (field: Field, value: unknown) => string;

export function useValueText(titles: RelatedTitles): ValueText {
  const t = useText();
  const times = useTimes();
  const format = useFormatter();
  return (field, value) => {
    if (value === null || value === undefined) return "";
    if (field.name === "eventId") return titles.eventId?.[value as number] ?? t("A deleted event");
    switch (field.type) {
      case "boolean":
        return value ? t("Yes") : t("No");
      case "richText":
        return readableText(String(value));
      case "date":
        return times.day(String(value));
      case "dateTime":
        return times.instant(new Date(value as Date | string));
      case "relation": {
        const names = ([value].flat() as number[]).map(
          (id) => titles[field.name]?.[id] ?? t("Deleted record {id}", { id }),
        );
        return format.list(names, { type: "unit", style: "short" });
      }
      default:
        return String(value);
    }
  };
}
