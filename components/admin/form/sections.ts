import type { ResourceView } from "@/lib/admin/site-view";
import type { Section } from "@/lib/model/resources/resource-options";
import type { Values } from "@/lib/schema/row";

/** A view's names by section, for a record with these values. Those that are in none come first, without a title. */
export function sectionsOf(
  { admin, fields, computed }: ResourceView,
  view: "show" | "new" | "edit",
  ...values: (Values | undefined)[]
): Section[] {
  const isWanted = (name: string): boolean =>
    !admin.whenFilled.includes(name) || values.some((some) => [some?.[name] ?? []].flat().length > 0);
  const shown = admin[view].filter(
    (name) => [...fields, ...computed].some((known) => known.name === name) && isWanted(name),
  );
  const loose = shown.filter((name) => !admin.sections.some((section) => section.fields.includes(name)));
  return [{ title: "", fields: loose }, ...admin.sections]
    .map((section) => ({ ...section, fields: section.fields.filter((name) => shown.includes(name)) }))
    .filter((section) => section.fields.length > 0);
}
