import { invalidField } from "../../base/errors/almanac-error";
import type { Values } from "../../schema/row";

const MAX_TEXT = 600;
const MAX_ITEMS = 30;
const HOW = "Ask for it alone to get all of it.";

/** A value with its long texts and lists cut, each saying so, so that an answer stays small whatever a record holds. */
export function brief(value: unknown, room = MAX_TEXT): unknown {
  if (typeof value === "string")
    return value.length > room
      ? `${value.slice(0, room).toWellFormed()}… [Cut at ${room} of ${value.length} characters. ${HOW}]`
      : value;
  if (Array.isArray(value)) {
    const kept = value.slice(0, MAX_ITEMS).map((item) => brief(item, Math.min(room, 160)));
    return value.length > MAX_ITEMS ? [...kept, `[Cut at ${MAX_ITEMS} of ${value.length} items. ${HOW}]`] : kept;
  }
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, brief(inner, room)]));
}

/** An agent that sends back what it was shown would store the cut. */
export function refuseCut(values: Values): void {
  const field = Object.keys(values).find((name) => JSON.stringify(values[name] ?? null).includes(HOW));
  if (field)
    throw invalidField(
      field,
      "This holds a value that was cut when it was read. Get all of it with `fields`, or send only a path inside it.",
    );
}
