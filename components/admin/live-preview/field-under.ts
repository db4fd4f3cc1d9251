// Which of the form's fields an element of the page shows. A text is known from the probe, and anything else by its value.
import { unique } from "../../../lib/base/collections/group-by";
import { MEDIA_PATH } from "../../../lib/base/network/mount-paths";
import type { FieldSubject } from "../../../lib/features/messages/sightings";
import { fieldsByPath, valueAt } from "../../../lib/model/fields/group/paths";
import type { Field } from "../../../lib/model/resources/field";
import type { FileValue } from "../../../lib/schema/media/value";
import type { Values } from "../../../lib/schema/row";
import type { PageText } from "../../inline-edit/page-texts";

export interface Edited {
  resource: string;
  id: number;
  fields: readonly Field[];
  entries: Values;
  tableOf: (resource: string) => string | undefined;
}

/** The same for 1500.00, ¥1,500 and ١٬٥٠٠. */
const digitsOf = (text: string): string =>
  Array.from(text.matchAll(/[\d٠-٩۰-۹]/g), ([digit]) => digit.charCodeAt(0) % 16)
    .join("")
    .replace(/0+$/, "");

function shows(element: Element, field: Field, entry: unknown): boolean {
  const address = element.getAttribute("src") ?? element.getAttribute("href") ?? "";
  // A file's address has its key, and an image's its id.
  const { key, id } = (entry ?? {}) as Partial<FileValue>;
  if (typeof key === "string") return [`${key}/`, `${id}/`].some((part) => address.includes(`${MEDIA_PATH}/${part}`));
  if (typeof entry !== "string" || !entry) return false;
  if (field.type === "url") return element.matches("[src]") && address.endsWith(entry);
  if (field.type === "date") return element.getAttribute("datetime")?.startsWith(entry) ?? false;
  const text = element.childElementCount === 0 ? element.textContent.trim() : "";
  const isNumber = ["integer", "decimal"].includes(field.type) && text.length < 20 && digitsOf(text) !== "";
  return isNumber ? digitsOf(text) === digitsOf(entry) : text === entry;
}

const itemOf = (path: string): string => path.replace(/\.[^.]+$/, "");

const holds = (edited: Edited, { resource, id }: FieldSubject, field: Field, entry: unknown): boolean =>
  field.type === "relation" && field.table === edited.tableOf(resource) && [entry].flat().includes(id);

/** For a page that names its fields itself. Another record stands for the first relation that holds it. */
export function fieldOfMark(mark: FieldSubject, edited: Edited): string | undefined {
  const isOwn = mark.resource === edited.resource && mark.id === edited.id;
  return fieldsByPath(edited.fields, edited.entries).find((field) =>
    isOwn ? field.name === mark.field : holds(edited, mark, field, valueAt(edited.entries, field.name)),
  )?.name;
}

/** The path of the field, if there is one. Another record that the page shows stands for the relation that holds it. */
export function fieldUnder(target: Element, found: readonly PageText[], edited: Edited): string | undefined {
  const { entries } = edited;
  const { body } = target.ownerDocument;
  const fields = fieldsByPath(edited.fields, entries);
  const texts = found.filter(({ element }) => body.contains(element));
  const contents = texts.flatMap(({ element, subject }) => ("field" in subject ? { element, subject } : []));
  const isOwn = ({ resource, id }: FieldSubject): boolean => resource === edited.resource && id === edited.id;

  // Of several fields with one value, it is the first after the last of the record's texts above.
  const above = contents.findLast(
    ({ element, subject }) =>
      isOwn(subject) && element.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const from = fields.findIndex(({ name }) => name === above?.subject.field);
  const nearest = (fits: (field: Field, entry: unknown) => boolean): string | undefined =>
    [...fields.slice(from + 1), ...fields].find((field) => fits(field, valueAt(entries, field.name)))?.name;
  const pathOf = (subject: FieldSubject): string | undefined =>
    isOwn(subject) ? subject.field : nearest((field, entry) => holds(edited, subject, field, entry));

  // An image stands for itself, and not for a title in its alt text.
  const image = target.matches("[src]") && nearest((field, entry) => shows(target, field, entry));
  if (image) return image;

  const link = target.closest("a[href]");
  for (let around: Element | null = target; around && around !== body; around = around.parentElement) {
    const outer = around;
    const inside = contents.filter(({ element }) => outer.contains(element));
    const paths = unique(inside.flatMap(({ subject }) => pathOf(subject) ?? []));
    if (paths.length > 0) return unique(paths.map(itemOf)).length === 1 ? paths[0] : undefined;
    const byValue = nearest((field, entry) => shows(outer, field, entry));
    if (byValue) return byValue;
    if (link ? outer === link : texts.some(({ element }) => outer.contains(element))) break;
  }
  return undefined;
}
