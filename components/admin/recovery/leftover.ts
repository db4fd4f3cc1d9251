// What can be made of the edits that an earlier form has left, now that the row, the schema or the rights may differ.
import { itemFields } from "@/lib/model/fields/group/items";
import type { Field } from "@/lib/model/resources/field";
import { sameValue, type Values } from "@/lib/schema/row";
import { toEntry } from "../fields/entries";

export interface Leftover {
  edits: Values;
  /** What the form began with in each of them. */
  began: Values;
  /** The zone in which times were typed. */
  zone: string;
}

export interface Offer {
  entries: Values;
  fields: Field[];
  /** Those that have been saved otherwise since. */
  changed: string[];
}

const isObject = (value: unknown): value is Values => typeof value === "object" && value !== null;

/** An entry as the field's control can hold it. `undefined` if the field has become another kind of thing. */
function fitted(field: Field, entry: unknown): unknown {
  const blank = toEntry(field, undefined);
  if (field.type === "group") {
    if (!Array.isArray(entry) || !entry.every(isObject)) return undefined;
    return entry.map((item) => {
      const inner = itemFields(field, item).map((one) => {
        const kept = fitted(one, item[one.name]);
        return [one.name, kept === undefined ? toEntry(one, one.defaultValue) : kept];
      });
      return { ...item, ...Object.fromEntries(inner) };
    });
  }
  if (Array.isArray(blank)) return Array.isArray(entry) && !entry.some(isObject) ? entry : undefined;
  if (typeof blank === "string") return typeof entry === "string" ? entry : undefined;
  if (entry === null || field.type === "json") return entry;
  if (field.type === "dateTime")
    return entry instanceof Date || (isObject(entry) && "time" in entry) ? entry : undefined;
  return typeof entry === (field.type === "boolean" ? "boolean" : "number") ? entry : undefined;
}

/** `fields` are those that the user may change today, and `saved` the entries of the row as it is. */
export function offerOf({ edits = {}, began = {} }: Partial<Leftover>, fields: readonly Field[], saved: Values): Offer {
  const offer: Offer = { entries: {}, fields: [], changed: [] };
  const listed = (entries: Values): string[] => (Array.isArray(entries.ownFields) ? entries.ownFields : []);
  for (const field of fields) {
    const { name } = field;
    const entry = name in edits ? fitted(field, edits[name]) : undefined;
    const isGivenBack =
      "ownFields" in edits &&
      [began, saved].every((one) => listed(one).includes(name)) &&
      !listed(edits).includes(name);
    if (isGivenBack) offer.entries.ownFields = listed({ ...saved, ...offer.entries }).filter((other) => other !== name);
    const differs = entry !== undefined && !sameValue(entry, saved[name]);
    if (differs) offer.entries[name] = entry;
    if (differs || isGivenBack) offer.fields.push(field);
    if (differs && !sameValue(fitted(field, began[name]), saved[name])) offer.changed.push(name);
  }
  return offer;
}

/** The row holds all of it, as when a save went through and its answer did not come. */
export const isSaved = ({ edits = {} }: Partial<Leftover>, saved: Values): boolean =>
  Object.entries(edits).every(([name, entry]) => name in saved && sameValue(entry, saved[name]));
