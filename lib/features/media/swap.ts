// Puts one upload in the place of another, in a value of any depth.
import type { Said } from "../../base/errors/say";
import { embeddedImages, withImageReplaced } from "../../base/rich-text/references";
import { anyItemFields, holdsItems, itemFields } from "../../model/fields/group/items";
import type { Field } from "../../model/resources/field";
import { type FileValue, type ImageValue, isImage } from "../../schema/media/value";
import type { ItemChanges, Values } from "../../schema/row";
import type { ImageConfig } from "./accept";
import { hasSameShape, reframed } from "./geometry";
import { isMediaField } from "./media-fields";
import { completeValue } from "./prepare-values";
import type { MediaRecord } from "./record";

/** For a rename, both are the same upload. */
export interface Swap {
  from: MediaRecord;
  to: MediaRecord;
}

/** What came up on the way through one field. */
export interface Notes {
  problem?: Said;
  /** A crop or a focal point was carried over to a picture of another shape. */
  isReframed?: boolean;
}

const isObject = (value: unknown): value is Values => typeof value === "object" && value !== null;

const mapValues = <Value>(
  all: Record<string, Value>,
  make: (value: Value, name: string) => Value,
): Record<string, Value> => Object.fromEntries(Object.entries(all).map(([name, value]) => [name, make(value, name)]));

function swapFile({ from, to }: Swap, known: Field | undefined, value: FileValue, notes: Notes): unknown {
  if (from.id === to.id) return { ...value, name: to.name };
  const field = known ?? { custom: isImage(value) ? "image" : "file" };
  const image = isImage(value) ? (value as ImageValue) : undefined;
  let framing = {};
  if (image && isImage(to)) {
    const { aspect }: ImageConfig = known?.config ?? {};
    framing = reframed(image, to, aspect);
    if (!hasSameShape(image, to) && (image.crop || image.focus || aspect)) notes.isReframed = true;
  }
  const made = completeValue(to, { id: to.id, alt: image?.alt, ...framing }, field);
  if ("value" in made) return made.value;
  notes.problem ??= made.problem;
  return value;
}

/** A text holds no name, so a rename leaves it as it is. */
export function swapInText({ from, to }: Swap, html: string, notes: Notes): string {
  if (from.id === to.id || !embeddedImages(html).some(({ key }) => key === from.key)) return html;
  const made = completeValue(to, { id: to.id }, { custom: "image" });
  if ("value" in made) return withImageReplaced(html, from.key, made.value as ImageValue);
  notes.problem ??= made.problem;
  return html;
}

/** Without a field, as in a block whose type has left the schema, an upload is known by its key. */
export function swapIn(swap: Swap, field: Field | undefined, value: unknown, notes: Notes): unknown {
  if (field?.type === "richText" && typeof value === "string") return swapInText(swap, value, notes);
  if (!isObject(value) || (field && !holdsItems(field) && !isMediaField(field))) return value;
  if (value.key === swap.from.key) return swapFile(swap, field, value as unknown as FileValue, notes);
  if (Array.isArray(value))
    return value.map((item) => (field ? swapInItem(swap, field, item, notes) : swapIn(swap, undefined, item, notes)));
  return mapValues(value, (inner) => swapIn(swap, undefined, inner, notes));
}

function swapInItem(swap: Swap, list: Field, item: Values, notes: Notes): Values {
  const fields = itemFields(list, item);
  return mapValues(item, (value, name) =>
    swapIn(
      swap,
      fields.find((field) => field.name === name),
      value,
      notes,
    ),
  );
}

/** By id, the types of the blocks anywhere in some values. */
export function blockTypesIn(values: unknown, types = new Map<string, string>()): Map<string, string> {
  if (!isObject(values)) return types;
  if (typeof values.id === "string" && typeof values.type === "string") types.set(values.id, values.type);
  for (const inner of Object.values(values)) blockTypesIn(inner, types);
  return types;
}

/** An item's changes do not say its type. If no row has the item any more, its field is the one that fits the value. */
function changedField(list: Field, type: string | undefined, name: string, value: unknown): Field | undefined {
  const named = (type ? itemFields(list, { type }) : anyItemFields(list)).filter((field) => field.name === name);
  if (named.length < 2) return named[0];
  if (typeof value === "string") return named.find((field) => field.type === "richText");
  return isObject(value) && "key" in value ? undefined : named.find(holdsItems);
}

/** The same in a partial row's changes to a list, also those to items that it does not show just now. */
export function swapInChanges(
  swap: Swap,
  list: Field,
  changes: ItemChanges,
  types: ReadonlyMap<string, string>,
  notes: Notes,
): ItemChanges {
  const { changed, added } = changes;
  const edits =
    changed &&
    mapValues(changed, ({ values, lists }, id) => {
      const fieldOf = (name: string, value: unknown): Field | undefined =>
        changedField(list, types.get(id), name, value);
      const inList = (inner: ItemChanges, name: string): ItemChanges => {
        const field = fieldOf(name, inner);
        return field
          ? swapInChanges(swap, field, inner, types, notes)
          : (swapIn(swap, field, inner, notes) as ItemChanges);
      };
      return {
        ...(values && { values: mapValues(values, (value, name) => swapIn(swap, fieldOf(name, value), value, notes)) }),
        ...(lists && { lists: mapValues(lists, inList) }),
      };
    });
  return {
    ...changes,
    ...(edits && { changed: edits }),
    ...(added && { added: added.map((entry) => ({ ...entry, item: swapInItem(swap, list, entry.item, notes) })) }),
  };
}
