// A partial row by itself, as in a form: with the values that it inherits at its start, or now if it has begun.
import { unique } from "../../base/collections/group-by";
import { pickValues, type PublishingState, type Row, sameAddress, type Values } from "../../schema/row";
import { holdsItems } from "../fields/group/items";
import { marketOf, type MarketSettings } from "../localization/markets";
import { isHeld } from "../publishing/held";
import { type Asking, chainPosition, holdsAt, precedence, startOf, throughBase } from "../publishing/live-rule";
import { namesOf } from "../resources/fields-of";
import type { Resource } from "../types";
import { withAllIds } from "./item-ids";
import { laidOver, mergeStack } from "./merge";

/** The instant for which a row is shown. */
export const shownAt = (row: PublishingState, market: Asking, now: number): number =>
  Math.max(now, startOf(row, market));

/**
 * The rows that a row inherits from in its own market, or would if it were partial, through their base. One that is
 * not ready counts on the rest of its version becoming ready with it. Where visitors would find no base, rows that are
 * not ready stand in, and then whole rows of other times, so that an editor is never shown nothing.
 */
export function stackUnder<Given extends PublishingState>(
  settings: MarketSettings,
  row: PublishingState,
  rows: readonly Given[],
  now: number,
): Given[] {
  const market = marketOf(settings, row.locale);
  const [at, order] = [shownAt(row, market, now), precedence(market)];
  const others = rows
    .filter((other) => !other.deletedAt && !sameAddress(other, row) && chainPosition(other, market.chain) >= 0)
    .sort(order);
  const isWaiting = row.publishReady === false || isHeld(row);
  const goesWithIt = (other: Given): boolean => isWaiting && other.version === row.version;
  const under = others.filter(
    (other) => order(row, other) < 0 && (holdsAt(other, at, market) || (goesWithIt(other) && isHeld(other))),
  );
  const isInForce = (other: Given): boolean => other.publishReady !== false || goesWithIt(other);
  const whole = others.filter(({ ownFields }) => !ownFields);
  return throughBase(unique([...under.filter(isInForce), ...under, ...whole]));
}

type Shape = Pick<Resource, "fields">;

/** So that a caller who sends a list back says which item is which. */
function withItemIds<Given extends Values>({ fields }: Shape, values: Given): Given {
  const lists = fields.filter((field) => holdsItems(field) && values[field.name]);
  return {
    ...values,
    ...Object.fromEntries(lists.map((field) => [field.name, withAllIds(field, values[field.name])])),
  };
}

/** What a row would have in each field if it owned none. `undefined` if it has nothing to inherit from. */
export function inheritedValues(
  settings: MarketSettings,
  { fields }: Shape,
  row: PublishingState,
  rows: readonly PublishingState[],
  now: number,
): Values | undefined {
  const merged = mergeStack(stackUnder(settings, row, rows, now));
  return merged && withItemIds({ fields }, pickValues(merged as Values, namesOf(fields)));
}

/** One record's rows, each as it is shown by itself. Those of a record without partial rows stay the objects that they are. */
export function shownRows(settings: MarketSettings, resource: Shape, rows: readonly Row[], now: number): Row[] {
  if (!rows.some(({ ownFields }) => ownFields)) return [...rows];
  return rows.map((row) => {
    const inherited = row.ownFields && inheritedValues(settings, resource, row, rows, now);
    return inherited ? { ...row, ...inherited, ...laidOver(inherited, row) } : withItemIds(resource, row);
  });
}
