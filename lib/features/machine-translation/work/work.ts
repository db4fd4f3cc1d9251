import { isAlmanacError } from "../../../base/errors/almanac-error";
import type { Said } from "../../../base/errors/say";
import type { Field } from "../../../model/resources/field";
import type { Context } from "../../../model/types";
import type { FieldPlace, OUTCOMES, TextPlace } from "../../../schema/translation-run-tables";
import type { Source } from "../ask-engine";

/** A text that is missing or outdated in a locale, as it stands now. */
export interface Work<Place extends TextPlace = TextPlace> extends Source {
  place: Place;
  /** A message has none. */
  field?: Field;
  source: string;
  /** All that must still be so when its translation is stored. */
  stamp: string;
  /** False for a person's outdated text. */
  isReplaceable: boolean;
}

export type Outcome = (typeof OUTCOMES)[number];

export interface Result {
  place: TextPlace;
  outcome: Outcome;
  problem?: Said;
}

export interface Translated<Place extends TextPlace = TextPlace> {
  work: Work<Place>;
  text: string;
  outcome: "engine" | "memory";
}

/** Hears of results inside the transaction that stores them, which it undoes by throwing. */
export type Settle = (tx: Context, results: readonly Result[]) => Promise<void>;

export const isOfField = (place: TextPlace): place is FieldPlace => "field" in place;

export const keyOf = (place: TextPlace): string =>
  JSON.stringify("key" in place ? [place.key, place.eventId] : [place.resource, place.id, place.version, place.field]);

export const recordOf = (place: TextPlace): string =>
  "key" in place ? keyOf(place) : JSON.stringify([place.resource, place.id]);

export const isUnchanged = ({ work }: Translated, present: readonly Work[]): boolean =>
  present.some(
    ({ place, stamp, isReplaceable }) => keyOf(place) === keyOf(work.place) && stamp === work.stamp && isReplaceable,
  );

/** Why a write was refused, if it was. */
export async function refusalOf(write: Promise<unknown>): Promise<Said | undefined> {
  try {
    await write;
    return undefined;
  } catch (error) {
    if (!isAlmanacError(error)) throw error;
    return error.said.issues[0]?.message ?? error.said.message;
  }
}
