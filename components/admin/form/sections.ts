import type { ResourceView } from "@/lib/admin/site-view";
import type { Section } from "@/lib/model/resources/resource-options";

/** A view's names by section. Those that are in none come first, without a title. */
export function sectionsOf({ admin, fields, computed }: ResourceView, view: "show" | "new" | "edit"): Section[] {
  const shown = admin[view].filter((name) => [...fields, ...computed].some((known) => known.name === name));
  const loose = shown.filter((name) => !admin.sections.some((section) => section.fields.includes(name)));
  return [{ title: "", fields: loose }, ...admin.sections]
    .map((section) => ({ ...section, fields: section.fields.filter((name) => shown.includes(name)) }))
    .filter((section) => section.fields.length > 0);
}
