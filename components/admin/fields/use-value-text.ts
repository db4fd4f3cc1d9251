import { useLocale } from "next-intl";
import type { RelatedTitles } from "@/lib/admin/related-titles";
import { listFormat } from "@/lib/base/locale/formatters";
import { readableText } from "@/lib/base/rich-text/readable-text";
import { toTyped } from "@/lib/model/fields/decimal/typed";
import { isHeld } from "@/lib/model/publishing/held";
import type { Field } from "@/lib/model/resources/field";
import type { Values } from "@/lib/schema/row";
import { blockTypeOf, itemFields } from "../../../lib/model/fields/group/items";
import { useText } from "../../ui/use-text";
import { useFieldViews } from "../plugins/admin-plugins";
import { useTimes } from "../time/use-times";

/** A stored value in words. An empty one gives an empty text. */
export type ValueText = (field: Field, value: unknown, row?: Values) => string;

export function useValueText(titles: RelatedTitles): ValueText {
  const t = useText();
  const times = useTimes();
  const language = useLocale();
  const viewsOf = useFieldViews();
  const list = (names: string[]): string => listFormat(language, { type: "unit", style: "short" }).format(names);
  const text: ValueText = (field, value, row) => {
    if (value === null || value === undefined) return "";
    const own = viewsOf(field).text?.(value, { field, row, language });
    if (own !== undefined) return own;
    if (field.name === "eventId") return titles.eventId?.[value as number] ?? t("A deleted event");
    switch (field.type) {
      case "boolean":
        return value ? t("Yes") : t("No");
      case "richText":
        return readableText(String(value));
      case "date":
        return times.day(String(value));
      case "dateTime":
        if (isHeld({ [field.name]: new Date(value as Date | string) })) return t("Held back");
        return times.instant(new Date(value as Date | string));
      case "relation": {
        const names = ([value].flat() as number[]).map(
          (id) => titles[field.table]?.[id] ?? t("Deleted record {id}", { id }),
        );
        return list(names);
      }
      case "select":
      case "selectMany":
        return list(([value].flat() as string[]).map((option) => field.optionLabels?.[option] ?? option));
      case "decimal":
        return toTyped(String(value), language);
      case "group":
        return (value as Values[])
          .map((item) =>
            [
              blockTypeOf(field, item)?.label,
              ...itemFields(field, item).map((inner) => text(inner, item[inner.name], item)),
            ]
              .filter(Boolean)
              .join(" · "),
          )
          .join("\n");
      case "json":
        return JSON.stringify(value);
      default:
        return String(value);
    }
  };
  return text;
}
